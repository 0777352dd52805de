/** Tables, charts and files for the research commands. Depends on the model's text package, JMustache, Jackson, uPlot and FastCSV. */
@NullMarked
package io.runwatch.research.report;

import org.jspecify.annotations.NullMarked;

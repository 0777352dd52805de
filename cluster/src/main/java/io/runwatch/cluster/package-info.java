/** A Kafka broker and a schema registry inside this process. Depends on Kafka's server, Avro and Jackson. */
@NullMarked
package io.runwatch.cluster;

import org.jspecify.annotations.NullMarked;

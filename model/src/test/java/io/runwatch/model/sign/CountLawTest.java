package io.runwatch.model.sign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountLawTest {
    @ParameterizedTest
    @CsvSource({"0, 0.3, 2", "7, 4, 6", "40, 8, 5", "12000, 10000, 25"})
    void onePartIsTheNegativeBinomial(int count, double mean, int shape) {
        CountLaw law = new CountLaw();
        law.add(1, 2 * (mean - 0.1), shape);

        assertThat(law.logLikelihood(0.5, 0.1).applyAsDouble(count) - Gamma.logGamma(count + 1.0))
                .isCloseTo(
                        new PascalDistribution(null, shape, shape / (shape + mean)).logProbability(count),
                        within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 30, 60})
    void theRowOfPartsIsNearThePoissonLogNormal(int count) {
        CountLaw law = new CountLaw();
        law.addLogNormal(1, 10, 0.6);
        double exact = new SimpsonIntegrator(1e-7, 0, 8, 30)
                .integrate(
                        1_000_000,
                        z -> new NormalDistribution(null, 0, 1).density(z)
                                * new PoissonDistribution(null, 10 * Math.exp(0.6 * z), 1e-12, 1).probability(count),
                        -6,
                        8);

        assertThat(Math.exp(law.logLikelihood(1, 0).applyAsDouble(count) - Gamma.logGamma(count + 1.0)))
                .isCloseTo(exact, withinPercentage(15));
    }
}

package io.runwatch.model.forecast;

import java.util.Arrays;
import java.util.List;

/**
 * A weighted ridge regression of any number of series on the calendar's terms. It is fitted several times for every scope and day, so it
 * works on the few terms that a day has.
 */
final class Ridge {
    private final List<CalendarTerms.Terms> rows;
    private final double[] weights;
    private final double[][] inverse = new double[CalendarTerms.COUNT][CalendarTerms.COUNT];

    /** One less the weight that each row has in its own fitted value. */
    private final double[] freedom;

    Ridge(List<CalendarTerms.Terms> rows, double[] weights, double penalty) {
        this.rows = rows;
        this.weights = weights;
        for (int row = 0; row < rows.size(); row++) {
            int[] places = rows.get(row).places();
            double[] values = rows.get(row).values();
            for (int i = 0; i < places.length; i++) {
                for (int j = 0; j < places.length; j++) {
                    inverse[places[i]][places[j]] += weights[row] * values[i] * values[j];
                }
            }
        }
        for (int i = 0; i < inverse.length; i++) {
            inverse[i][i] += penalty;
        }
        invert();
        freedom = new double[rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            CalendarTerms.Terms terms = rows.get(row);
            freedom[row] = 1;
            for (int i = 0; i < terms.places().length; i++) {
                freedom[row] -= weights[row] * terms.values()[i] * at(inverse[terms.places()[i]], terms);
            }
        }
    }

    /** The coefficients. */
    double[] fit(double[] series) {
        double[] moments = new double[CalendarTerms.COUNT];
        for (int row = 0; row < series.length; row++) {
            CalendarTerms.Terms terms = rows.get(row);
            for (int i = 0; i < terms.places().length; i++) {
                moments[terms.places()[i]] += weights[row] * terms.values()[i] * series[row];
            }
        }
        double[] coefficients = new double[CalendarTerms.COUNT];
        for (int i = 0; i < moments.length; i++) {
            for (int j = 0; j < moments.length; j++) {
                coefficients[i] += inverse[i][j] * moments[j];
            }
        }
        return coefficients;
    }

    /** How far each row is from a fit that leaves it out. */
    double[] residuals(double[] series, double[] coefficients) {
        double[] residuals = new double[series.length];
        Arrays.setAll(residuals, row -> (series[row] - at(coefficients, rows.get(row))) / freedom[row]);
        return residuals;
    }

    static double at(double[] coefficients, CalendarTerms.Terms terms) {
        double sum = 0;
        for (int i = 0; i < terms.places().length; i++) {
            sum += coefficients[terms.places()[i]] * terms.values()[i];
        }
        return sum;
    }

    /**
     * Gauss-Jordan elimination in place. The matrix is positive definite, so it needs no pivoting. Commons Math's Cholesky
     * decomposition takes twice as long.
     */
    private void invert() {
        for (int k = 0; k < inverse.length; k++) {
            double[] pivot = inverse[k];
            double divisor = pivot[k];
            pivot[k] = 1;
            for (int j = 0; j < pivot.length; j++) {
                pivot[j] /= divisor;
            }
            for (int i = 0; i < inverse.length; i++) {
                double[] row = inverse[i];
                double factor = row[k];
                if (i != k && factor != 0) {
                    row[k] = 0;
                    for (int j = 0; j < row.length; j++) {
                        row[j] -= factor * pivot[j];
                    }
                }
            }
        }
    }
}

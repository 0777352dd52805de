package io.runwatch.producers.simulator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A kind of account. Every customer has one checking account. */
enum Product {
    CHECKING,
    SAVINGS,
    TERM;

    /** What a customer of that segment holds beside it. */
    static List<Product> drawFurther(Segment segment, SeededRandom random) {
        int savings = switch (segment) {
            case AFFLUENT -> 1 + random.below(2);
            case SALARIED -> random.chance(0.45) ? 1 : 0;
            case BENEFIT -> random.chance(0.3) ? 1 : 0;
            case HOURLY, SMALL_BUSINESS, CORPORATE -> random.chance(0.15) ? 1 : 0;
        };
        double hasTerm = switch (segment) {
            case AFFLUENT -> 0.4;
            case BENEFIT -> 0.15;
            case SALARIED -> 0.05;
            case HOURLY, SMALL_BUSINESS, CORPORATE -> 0;
        };
        List<Product> products = new ArrayList<>(Collections.nCopies(savings, SAVINGS));
        if (random.chance(hasTerm)) {
            products.add(TERM);
        }
        return products;
    }
}

package io.runwatch.producers.simulator;

/** Something that a customer or the bank means to do. What comes of it depends on the balance at that moment. */
enum Action {
    PAY,
    DEPOSIT,
    INTEREST,
    FEE,
    /** A payment that the customer forgoes when the money is not there. */
    SPEND,
    /** A payment that is presented whatever the balance, and may overdraw or fail. */
    DEBIT,
    /** Reverses the latest card payment. */
    REFUND,
    /** To another customer of the bank. */
    TRANSFER,
    /** From the customer's checking account. */
    SAVE,
    /** To the customer's checking account. */
    UNSAVE,
    /** Pays a term account out, as scheduled, and closes it. */
    MATURE,
    /** Opens the account with a first deposit. */
    OPEN,
    /** Brings the balance to zero and closes the account. */
    CLOSE,
    /** Withdraws most of the balance. The amount is the thousandths taken. */
    RUN,
    /** Withdraws all that is above the amount. */
    RUN_TO_LIMIT
}

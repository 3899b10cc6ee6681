package io.enball.internal.method;

/** A compensated sum: of non-negative terms, it is within one rounding of exact however many there are. */
final class Sum {
    private double sum;
    private double lost;

    void add(double term) {
        double next = sum + term;
        double taken = next - sum;
        lost += (sum - (next - taken)) + (term - taken);
        sum = next;
    }

    double value() {
        return sum + lost;
    }
}

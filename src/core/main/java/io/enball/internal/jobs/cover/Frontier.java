package io.enball.internal.jobs.cover;

/** Keeps each row's squared distance from the picks, as far as it must. */
interface Frontier {
    void add(int pick);

    /** The first of the farthest rows, or -1 if it was told to give up. */
    int farthest();

    /** Of the row that {@link #farthest} gave. */
    double distance();
}

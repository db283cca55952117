package org.bankbench.bench.results;

import java.io.Serializable;

/** The factorials that a scenario computes on this machine, and the share of time that gave. */
public record Calibration(int inside, int outside, double insidePercent) implements Serializable {}

package org.bankbench.bench.measure.fork;

/**
 * How many CPUs a fork's threads took during one turn, on average. Two workers that share one CPU
 * have 1 {@code running} and 1 {@code waiting}; if one is parked instead, {@code waiting} is 0.
 *
 * @param running the workers, or the carriers of virtual ones
 * @param waiting those of them that could run and had no CPU; {@code NaN} if the system is silent
 * @param ownThreads the threads that the subject started
 * @param wakeUpsPerSecond how often a worker was put on a CPU
 */
public record CpuUse(double running, double waiting, double ownThreads, double wakeUpsPerSecond) {}

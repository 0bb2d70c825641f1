package asianmc.contract;

/**
 * Weighted observations of one underlying.
 *
 * @param underlying the name of its market; empty where a job has only one
 * @param weight multiplies the schedule's average: negative for what the call pays
 */
public record Leg(String underlying, double weight, Schedule schedule) {}

package org.bankbench.api;

import java.util.List;
import java.util.Set;

/**
 * Describes and creates one kind of bank. List a public subclass, with a public constructor that
 * takes no arguments, in {@code META-INF/services/org.bankbench.api.BankProvider}, and every list,
 * test, check and benchmark picks it up.
 */
public abstract class BankProvider {
  private final String name;
  private final Family family;
  private final Progress progress;
  private final String description;
  private final Set<Trait> traits;

  /** Describes a bank; {@code description} is one line. */
  protected BankProvider(
      String name, Family family, Progress progress, String description, Trait... traits) {
    this.name = name;
    this.family = family;
    this.progress = progress;
    this.description = description;
    this.traits = Set.of(traits);
  }

  /** Returns a new bank whose accounts all hold 0. */
  public abstract Bank create(int accounts, BankOptions options);

  /** Returns a new bank with the default options. */
  public final Bank create(int accounts) {
    return create(accounts, BankOptions.DEFAULTS);
  }

  /** Says whether the bank can run on this machine. */
  public Availability availability() {
    return Availability.AVAILABLE;
  }

  /** Says whether the bank can run here as a {@link Ledger}. Override it to say why it cannot. */
  public Availability ledgerAvailability() {
    Availability availability = availability();
    return availability.state() == Availability.State.UNAVAILABLE || create(1) instanceof Ledger
        ? availability
        : Availability.unavailable("it does not implement Ledger");
  }

  /** Returns further banks that this registration stands for, such as one for each lock. */
  public List<BankProvider> variants() {
    return List.of();
  }

  /** Returns the name used on the command line and in results. */
  public final String name() {
    return name;
  }

  /** Returns the kind of synchronisation that the bank uses. */
  public final Family family() {
    return family;
  }

  /** Returns what the bank promises when one of its threads stalls. */
  public final Progress progress() {
    return progress;
  }

  /** Returns the idea in one line. */
  public final String description() {
    return description;
  }

  /** Says whether the bank was described with this trait. */
  public final boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @Override
  public final String toString() {
    return name;
  }
}

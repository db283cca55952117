package org.bankbench.stress.broadcast;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.bankbench.broadcast.Receiver;
import org.bankbench.broadcast.Sender;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A send overwrites the only slot while a receiver reads it. */
@JCStressTest
@Outcome(id = "a, b", expect = ACCEPTABLE, desc = "The receiver was in time.")
@Outcome(id = "missed 1, b", expect = ACCEPTABLE, desc = "It was overrun, and learnt so.")
@Outcome(expect = FORBIDDEN, desc = "A message was lost unreported, or seen twice.")
@State
public class Overrunning {
  private final Sender<String> sender = AnyChannel.open(1);
  private final Receiver<String> receiver = sender.subscribe();

  public Overrunning() {
    sender.send("a");
  }

  @Actor
  public void sending() {
    sender.send("b");
  }

  @Actor
  public void receiving(LL_Result result) {
    result.r1 = AnyChannel.receive(receiver);
    result.r2 = AnyChannel.receive(receiver);
  }
}

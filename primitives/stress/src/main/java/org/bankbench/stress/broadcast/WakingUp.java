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

/** A send and a close each race with the start of a wait. The message has plain fields. */
@JCStressTest
@Outcome(id = "whole, closed", expect = ACCEPTABLE, desc = "The message, and then the close.")
@Outcome(expect = FORBIDDEN, desc = "The message was lost, or its content not yet visible.")
@State
public class WakingUp {
  private final Sender<StringBuilder> sender = AnyChannel.open(1);
  private final Receiver<StringBuilder> receiver = sender.subscribe();

  @Actor
  public void sending() {
    sender.send(new StringBuilder().append("whole"));
    sender.close();
  }

  @Actor
  public void receiving(LL_Result result) {
    result.r1 = AnyChannel.receive(receiver);
    result.r2 = AnyChannel.receive(receiver);
  }
}

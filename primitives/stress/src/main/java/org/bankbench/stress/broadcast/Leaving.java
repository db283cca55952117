package org.bankbench.stress.broadcast;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.bankbench.broadcast.Receiver;
import org.bankbench.broadcast.Sender;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Another thread closes a receiver while it takes one message and waits for the next. */
@JCStressTest
@Outcome(id = "closed, a", expect = ACCEPTABLE, desc = "The wait ended, and nobody else noticed.")
@Outcome(expect = FORBIDDEN, desc = "The message was counted twice, and so let go too early.")
@State
public class Leaving {
  private final Sender<String> sender = AnyChannel.open(1);
  private final Receiver<String> leaver = sender.subscribe();
  private final Receiver<String> stayer = sender.subscribe();

  public Leaving() {
    sender.send("a");
  }

  @Actor
  public void closing() {
    leaver.close();
  }

  @Actor
  public void receiving(LL_Result result) {
    leaver.poll();
    result.r1 = AnyChannel.receive(leaver);
  }

  @Arbiter
  public void afterwards(LL_Result result) {
    result.r2 = AnyChannel.name(stayer.poll());
  }
}

package org.bankbench.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.locks.Placement.TWO_NODES;
import static org.bankbench.locks.Placement.TWO_NODES_OF_TWO_CLUSTERS;
import static org.bankbench.locks.WaitPolicy.PARK;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.support.Backoff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The order in which waiters are served, which is all that tells the queue locks apart. */
class HandOverOrderTest {
  private static final int NEVER = Integer.MAX_VALUE;

  @ParameterizedTest
  @EnumSource(names = {"TICKET", "CLH", "MCS", "K42"})
  void fairLocksServeInOrderOfArrival(LockKind kind) throws Exception {
    assertThat(order(kind.create(PARK, TWO_NODES), 1, 0, 1, 0, 1)).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void numaMcsLetsOnlyTheHeadOfEachNodeCompete() throws Exception {
    Lock lock = LockKind.NUMA_MCS.create(PARK, TWO_NODES);
    List<Integer> served = new ArrayList<>();
    List<Worker<Boolean>> waiters;
    lock.lock();
    try {
      waiters = queueUp(lock, served, 0, 0, 0, 1, 1);
      assertThat(waiters)
          .map(HandOverOrderTest::waitsForTheFlag)
          .containsExactly(true, false, false, true, false);
    } finally {
      lock.unlock();
    }
    Worker.joinAll(waiters);
    assertThat(served).startsWith(0).containsSubsequence(0, 1, 2).containsSubsequence(3, 4);
  }

  /** In our variant the second waiter would be woken as soon as the first has the flag. */
  @Test
  void classicNumaMcsKeepsItsHeadPollingAndWakesTheSuccessorOnlyAtUnlock() throws Exception {
    Lock lock = LockKind.NUMA_MCS_CLASSIC.create(PARK, TWO_NODES);
    CompletableFuture<WaitNode> successorsNode = new CompletableFuture<>();
    Callable<Boolean> looksAtItsSuccessor =
        () -> {
          lock.lock();
          try {
            return successorsNode.join().isSignalled();
          } finally {
            lock.unlock();
          }
        };
    Worker<Boolean> head;
    Worker<Boolean> successor;
    lock.lock();
    try {
      head = Worker.startOn(0, looksAtItsSuccessor);
      for (int round = 0; !isIn(head, "pollTheFlag"); ) {
        round = Backoff.pause(round);
      }
      successor = Worker.startOn(0, () -> enter(lock, new ArrayList<>(), 1)).parked();
      successorsNode.complete((WaitNode) LockSupport.getBlocker(successor.thread()));
      assertThat(head.thread().getState()).isEqualTo(Thread.State.RUNNABLE);
    } finally {
      lock.unlock();
    }
    assertThat(head.result()).isFalse();
    assertThat(successor.result()).isTrue();
  }

  @Test
  void cnaServesTheHoldersNodeFirstAndTheOthersInTheirOrder() throws Exception {
    assertThat(order(new CnaLock(PARK, TWO_NODES, NEVER), 1, 0, 1, 1, 0, 1))
        .containsExactly(1, 4, 0, 2, 3, 5);
  }

  @Test
  void cnaReturnsToTheSecondaryQueueWhenTheMainOneEmpties() throws Exception {
    assertThat(order(new CnaLock(PARK, TWO_NODES, NEVER), 1, 1, 0)).containsExactly(2, 0, 1);
  }

  @Test
  void cnaIgnoresLocalityWhenTheDrawSaysSo() throws Exception {
    assertThat(order(new CnaLock(PARK, TWO_NODES, 1), 1, 0, 1, 0)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void hmcsServesTheClusterThenTheNodeThenTheRest() throws Exception {
    assertThat(order(new HmcsLock(PARK, TWO_NODES_OF_TWO_CLUSTERS, NEVER), 0, 2, 1, 3, 0, 2, 1))
        .containsExactly(0, 4, 2, 6, 1, 5, 3);
  }

  @Test
  void hmcsEndsACohortAtItsLimit() throws Exception {
    assertThat(order(new HmcsLock(PARK, TWO_NODES, 2), 0, 1, 0, 0, 0))
        .containsExactly(0, 2, 1, 3, 4);
  }

  /** Each waiter arrives after the one before it has spliced, so each is a batch of its own. */
  @Test
  void hclhServesBatchesInOrderOfSplicing() throws Exception {
    assertThat(order(LockKind.HCLH.create(PARK, TWO_NODES), 0, 1, 0, 0, 1))
        .containsExactly(0, 1, 2, 3, 4);
  }

  @ParameterizedTest
  @EnumSource(names = {"CNA", "HMCS"})
  void crossesFourNodesAtMostAFifthAsOftenAsMcs(LockKind kind) throws Exception {
    assertThat(crossings(kind)).isLessThanOrEqualTo(crossings(LockKind.MCS) / 5);
  }

  /** Queues one waiter on each given leaf behind a holder on leaf 0; returns who was served. */
  private static List<Integer> order(Lock lock, int... leaves) throws Exception {
    List<Integer> served = new ArrayList<>();
    List<Worker<Boolean>> waiters;
    lock.lock();
    try {
      waiters = queueUp(lock, served, leaves);
    } finally {
      lock.unlock();
    }
    Worker.joinAll(waiters);
    return served;
  }

  private static List<Worker<Boolean>> queueUp(Lock lock, List<Integer> served, int... leaves) {
    List<Worker<Boolean>> waiters = new ArrayList<>();
    for (int leaf : leaves) {
      int arrival = waiters.size();
      waiters.add(Worker.startOn(leaf, () -> enter(lock, served, arrival)).parked());
    }
    return waiters;
  }

  private static boolean waitsForTheFlag(Worker<?> waiter) {
    return Stream.of(waiter.thread().getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(WaitQueue.class.getName()));
  }

  private static boolean isIn(Worker<?> worker, String method) {
    return Stream.of(worker.thread().getStackTrace())
        .anyMatch(frame -> frame.getMethodName().equals(method));
  }

  private static boolean enter(Lock lock, List<Integer> served, int arrival) {
    lock.lock();
    try {
      return served.add(arrival);
    } finally {
      lock.unlock();
    }
  }

  private static long crossings(LockKind kind) throws Exception {
    Topology topology = Topology.simulated(4);
    List<Integer> nodes = new ArrayList<>();
    CountingThreads.count(
        kind.create(WaitPolicy.SPIN_THEN_PARK, topology),
        Thread.ofVirtual().factory(),
        64,
        200,
        () -> {
          nodes.add(topology.currentNode());
          Backoff.yieldNow();
        });
    return IntStream.range(1, nodes.size())
        .filter(i -> !nodes.get(i).equals(nodes.get(i - 1)))
        .count();
  }
}

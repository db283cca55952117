/**
 * Transactional memory with five engines behind one API. Start at {@link
 * org.bankbench.tm.TransactionalMemory}.
 *
 * <p>For the maintainer: {@code TransactionRunner} takes a {@code Transaction} through its
 * attempts, the same way for every engine. An {@code Engine} holds the shared state and says how to
 * begin, read and commit. Its own subclass of {@code Transaction} holds what it keeps for one
 * thread, and its fast path for reads and writes. A wait for another thread's lock goes through the
 * {@code SerialLock}, which bounds it, and a wait for a change through a {@code RetryWaiter}.
 * {@code ReadViews} keeps old values for TL2's read-only transactions.
 *
 * <p>No step counts on x86's ordering, or on a fence inside the JDK. Where a store must come before
 * a later load, both are volatile or a full fence stands between them. RTM is the exception: it
 * exists only on x86.
 */
@NullMarked
package org.bankbench.tm;

import org.jspecify.annotations.NullMarked;

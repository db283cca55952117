/**
 * Transactional memory with four engines behind one API. Start at {@link
 * org.bankbench.tm.TransactionalMemory}.
 *
 * <p>For the maintainer: {@code Transaction} runs a body in software and keeps its {@code Log}, the
 * same way for every engine. An {@code Engine} holds the shared state and says how to begin, read
 * and commit.
 */
@NullMarked
package org.bankbench.tm;

import org.jspecify.annotations.NullMarked;

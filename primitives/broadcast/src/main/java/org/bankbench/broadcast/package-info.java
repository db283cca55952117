/**
 * A bounded channel in which every receiver sees every message. Start at {@link
 * org.bankbench.broadcast.ChannelKind}.
 *
 * <p>The behaviour is that of Tokio's {@code sync::broadcast}. Messages are numbered from 0 in the
 * order of sending; that number is a message's <em>position</em>. The <em>tail</em> is the position
 * of the next message to be sent, and a receiver is little more than the position of the next one
 * it will read.
 *
 * <p>What a thread did before it sent a message is visible to whoever receives it.
 */
@NullMarked
package org.bankbench.broadcast;

import org.jspecify.annotations.NullMarked;

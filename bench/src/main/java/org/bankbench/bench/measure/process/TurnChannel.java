package org.bankbench.bench.measure.process;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Objects;
import org.bankbench.bench.measure.fork.Offer;
import org.bankbench.bench.measure.fork.TurnProtocol;
import org.bankbench.toolkit.BadInputException;
import org.jspecify.annotations.Nullable;

/** The parent's end of the {@link TurnProtocol}. No call waits beyond its {@link ForkTimeout}. */
public final class TurnChannel implements AutoCloseable {
  private record Streams(Socket socket, DataInputStream in, DataOutputStream out) {}

  private final ServerSocket listener;
  private @Nullable Streams streams;

  public TurnChannel() {
    try {
      listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
      listener.setSoTimeout(ForkTimeout.SLICE_MILLIS);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot listen on the loopback address ("
              + e.getMessage()
              + "), which measuring needs; allow it",
          e);
    }
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** Returns the fork's process id. */
  public long awaitHello(ForkTimeout limit) throws IOException {
    Socket socket = limit.retrying(listener::accept);
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(ForkTimeout.SLICE_MILLIS);
    streams =
        new Streams(
            socket,
            new DataInputStream(new BufferedInputStream(socket.getInputStream())),
            new DataOutputStream(new BufferedOutputStream(socket.getOutputStream())));
    return nextMessage(limit).readLong();
  }

  public void awaitReady(ForkTimeout limit) throws IOException {
    if (nextMessage(limit).readByte() != TurnProtocol.READY) {
      throw new IOException("the fork is out of step");
    }
  }

  public TurnProtocol.TurnReport takeTurn(int point, @Nullable Offer offer, ForkTimeout limit)
      throws IOException {
    send(point, offer);
    return TurnProtocol.read(nextMessage(limit));
  }

  public void end() throws IOException {
    send(TurnProtocol.END, null);
  }

  private void send(int order, @Nullable Offer offer) throws IOException {
    DataOutputStream out = Objects.requireNonNull(streams).out();
    out.writeInt(order);
    TurnProtocol.writeOffer(offer, out);
    out.flush();
  }

  /** Waits for a message's first byte. The rest was written with it, and needs no wait. */
  private DataInputStream nextMessage(ForkTimeout limit) throws IOException {
    DataInputStream in = Objects.requireNonNull(streams).in();
    in.mark(1);
    limit.retrying(in::readByte);
    in.reset();
    return in;
  }

  @Override
  public void close() {
    try (listener) {
      if (streams != null) {
        streams.socket().close();
      }
    } catch (IOException e) {
      // Nothing more was to be said.
    }
  }
}

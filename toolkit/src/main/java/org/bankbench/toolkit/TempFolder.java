package org.bankbench.toolkit;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;

/**
 * A temporary folder that is deleted when closed, or when the JVM is interrupted first. A killed
 * JVM deletes nothing, but the system releases its lock, and so the next one knows to delete it.
 */
public final class TempFolder implements AutoCloseable {
  private static final String PREFIX = "bankbench-";
  private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-";
  private static final String OWNER_FILE = "bankbench-owner.lock";

  private final Path root;
  private final Path path;
  private final FileChannel owner;
  private final Thread hook = new Thread(this::delete);

  private TempFolder(Path root) throws IOException {
    this.root = root;
    path = Files.createDirectory(root.resolve("files"));
    Path unlocked = root.resolve("new.lock");
    owner = FileChannel.open(unlocked, CREATE_NEW, WRITE);
    try {
      if (LockedFolder.tryLock(owner)) {
        // Named only now, so that nobody finds it unlocked.
        Files.move(unlocked, root.resolve(OWNER_FILE));
      }
    } catch (IOException e) {
      // On a file system without locks, nobody else will delete the folder.
    }
  }

  public static TempFolder create() throws IOException {
    return createIn(Path.of(System.getProperty("java.io.tmpdir")));
  }

  static TempFolder createIn(Path parent) throws IOException {
    Path root = Files.createTempDirectory(parent, OWN_PREFIX).toAbsolutePath();
    TempFolder folder = new TempFolder(root);
    Runtime.getRuntime().addShutdownHook(folder.hook);
    deleteAbandoned(parent, Files.getOwner(root));
    return folder;
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is already shutting down, and the hook finds nothing left.
    }
  }

  private void delete() {
    try {
      // The lock file goes last: if a file cannot be deleted now, a later command tries again.
      Folders.delete(path);
      owner.close();
      Folders.delete(root);
    } catch (IOException | UncheckedIOException e) {
      // A leftover temporary file is no reason to lose a result.
    }
  }

  /** Skips the folders of this JVM, because closing a file releases all our locks on it. */
  private static void deleteAbandoned(Path parent, UserPrincipal user) {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "[0-9]*-*")) {
      for (Path folder : folders) {
        if (!folder.getFileName().toString().startsWith(OWN_PREFIX)) {
          deleteIfAbandoned(folder, user);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // The folder may be written, but not listed.
    }
  }

  private static void deleteIfAbandoned(Path folder, UserPrincipal user) {
    try {
      if (!Files.isDirectory(folder, NOFOLLOW_LINKS) || !Files.getOwner(folder).equals(user)) {
        return;
      }
      try (FileChannel lock = FileChannel.open(folder.resolve(OWNER_FILE), WRITE, NOFOLLOW_LINKS)) {
        if (!LockedFolder.tryLock(lock)) {
          return;
        }
      }
      Folders.delete(folder);
    } catch (IOException | UncheckedIOException e) {
      // It is not one of ours, or another command is deleting it.
    }
  }
}

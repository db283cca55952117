package org.bankbench.simulator.runtime;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One instruction that has a hook. The hook is passed the site's number. */
public final class Site {
  /** Whose code a site is in. */
  public enum Role {
    SUBJECT,
    HARNESS,
    /** The site stands for the one that called it. */
    LIBRARY
  }

  private static Site[] all = new Site[1 << 12];
  private static int count;

  // The accesses that the simulator makes for the JDK, such as those of System.arraycopy.
  static final Site LIBRARY_READ = new Site("the JDK", "", Role.LIBRARY, Mode.READ, Width.BYTE);
  static final Site LIBRARY_WRITE = new Site("the JDK", "", Role.LIBRARY, Mode.WRITE, Width.BYTE);

  public final int number;
  final String source;
  final String datum;
  final Role role;
  final Mode mode;
  final Width width;

  /** For a field, its declaring class's binary name, a dot and its own name. */
  private String field = "";

  // The variable that the site last used, and the class or the VarHandle that it was found from.
  private @Nullable Object foundFrom;
  private @Nullable Variable variable;

  public Site(String source, String datum, Role role, Mode mode, Width width) {
    this.source = source;
    this.datum = datum;
    this.role = role;
    this.mode = mode;
    this.width = width;
    number = register(this);
  }

  private static int register(Site site) {
    if (count == all.length) {
      all = Arrays.copyOf(all, 2 * count);
    }
    all[count] = site;
    return count++;
  }

  static Site numbered(int number) {
    return all[number];
  }

  public Site ofField(String declaringClass, String name) {
    field = declaringClass + "." + name;
    return this;
  }

  /** Returns the instance field that this site names. Its offset is the same in every loader. */
  Variable instanceField(Object holder) {
    if (variable == null) {
      variable = Variable.field(holder.getClass(), field);
    }
    return variable;
  }

  Variable staticField(Class<?> owner) {
    Variable known = variable;
    if (known == null || foundFrom != owner) {
      foundFrom = owner;
      variable = known = Variable.field(owner, field);
    }
    return known;
  }

  Variable behind(VarHandle handle, Session session) {
    Variable known = variable;
    if (known == null || foundFrom != handle) {
      variable = known = session.variableOf(handle);
      foundFrom = handle;
    }
    return known;
  }
}

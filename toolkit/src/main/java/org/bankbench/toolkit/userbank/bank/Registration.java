package org.bankbench.toolkit.userbank.bank;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.Interfaces;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.constant.ClassDesc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bankbench.api.Bank;
import org.bankbench.api.BankProvider;
import org.bankbench.toolkit.userbank.compile.ClassFiles;
import org.bankbench.toolkit.userbank.compile.Compilation;
import org.bankbench.toolkit.userbank.sources.Source;

/**
 * Makes the user's class a registered {@link Bank}, or a {@link org.bankbench.api.Ledger} or {@link
 * Consolidator} if it has their methods. A class that merely has the methods gets the interface
 * added to a copy of its class file. A wrapper would cost every call one more load.
 */
public final class Registration {
  public static final String PROVIDER_SUFFIX = "BankbenchProvider";

  private Registration() {}

  /** Writes into the first entry of {@code classPath}. */
  public static void write(String name, BankClass bank, ClassFiles files, List<Path> classPath)
      throws IOException {
    Path classes = classPath.getFirst();
    if (!bank.declaresContract()) {
      Path copy = classes.resolve(bank.binaryName().replace('.', '/') + ".class");
      Files.createDirectories(copy.getParent());
      Files.write(copy, withInterface(files.first(), bank.contract()));
    }
    String provider = bank.simpleName() + PROVIDER_SUFFIX;
    String text = providerSource(provider, name, bank, files);
    new Compilation("the code that calls " + bank.sourceName(), classPath)
        .run(List.of(Source.of(provider + ".java", text)));
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(BankProvider.class.getName()), bank.providerName() + "\n");
  }

  /** The provider lies in the bank's package, so that the bank need not be public. */
  private static String providerSource(
      String provider, String name, BankClass bank, ClassFiles files) {
    return """
    %1$s
    public final class %2$s extends org.bankbench.api.BankProvider {
      public %2$s() {
        super("%3$s", org.bankbench.api.Family.USER, org.bankbench.api.Progress.BLOCKING,
            "your class %4$s"%5$s);
      }

      @java.lang.Override
      public org.bankbench.api.Bank create(int accounts, org.bankbench.api.BankOptions options) {
        try {
          return new %4$s(accounts);
        } catch (java.lang.RuntimeException | java.lang.Error e) {
          throw e;
        } catch (java.lang.Throwable e) {
          throw new java.lang.reflect.UndeclaredThrowableException(e);
        }
      }
    }
    """
        .formatted(
            Source.packageLine(bank.packageName()),
            provider,
            name,
            bank.sourceName(),
            files.opaque() ? ", org.bankbench.api.Trait.OPAQUE" : "");
  }

  private static byte[] withInterface(ClassModel model, Class<?> contract) {
    List<ClassDesc> interfaces =
        Stream.concat(
                model.interfaces().stream().map(ClassEntry::asSymbol),
                Stream.of(ClassDesc.of(contract.getName())))
            .toList();
    return ClassFile.of()
        .transformClass(
            model,
            ClassTransform.dropping(Interfaces.class::isInstance)
                .andThen(ClassTransform.endHandler(type -> type.withInterfaceSymbols(interfaces))));
  }
}

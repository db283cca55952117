<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.bankbench</groupId>
  <artifactId>bankbench-parent</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <description>One Bank contract, synchronised many ways, checked and measured alike.</description>

  <modules>
    <module>bank-api</module>
    <module>primitives/support</module>
    <module>native-rtm</module>
    <module>primitives/tm</module>
    <module>primitives/locks</module>
    <module>primitives/stress</module>
    <module>primitives/mwcas</module>
    <module>primitives/broadcast</module>
    <module>impl-coarse</module>
    <module>impl-fine</module>
    <module>impl-lockfree</module>
    <module>impl-stm</module>
    <module>impl-htm</module>
    <module>simulator</module>
    <module>toolkit</module>
    <module>imports</module>
    <module>bench</module>
    <module>check</module>
    <module>junit</module>
    <module>course</module>
    <module>launcher</module>
    <module>cli</module>
    <module>maven-plugin</module>
    <module>dist</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
    <jmh.version>1.37</jmh.version>
    <jcstress.version>0.16</jcstress.version>
    <lincheck.version>3.7</lincheck.version>
    <kotlin.version>2.4.21</kotlin.version>
    <!-- -Djavac.warnings=-g lists every warning; -Werror stops at the first file that has one. -->
    <javac.warnings>-Werror</javac.warnings>
    <java.command>${java.home}/bin/java</java.command>
    <!-- Short-lived JVMs finish sooner without C2. A module whose tests need it clears this. -->
    <test.jvm.speed>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</test.jvm.speed>
    <!-- A module sets this to give its test JVM more flags. -->
    <test.jvm.flags/>
    <test.jvm.access>--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow -XX:+EnableDynamicAgentLoading</test.jvm.access>
    <!-- As in Simulator.JVM_FLAGS, for tests that simulate in their own JVM. -->
    <simulator.jvm.flags>--add-exports=java.base/jdk.internal.access=ALL-UNNAMED --add-exports=java.base/jdk.internal.invoke=ALL-UNNAMED --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED --add-exports=java.base/jdk.internal.reflect=ALL-UNNAMED --add-exports=java.base/jdk.internal.util=ALL-UNNAMED --add-exports=java.base/jdk.internal.util.random=ALL-UNNAMED --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED --add-exports=java.base/sun.reflect.misc=ALL-UNNAMED</simulator.jvm.flags>
    <!-- Tests with this tag get a JVM of their own, in a module that sets the phase to "test". -->
    <excludedGroups>model-check</excludedGroups>
    <model.check.phase>none</model.check.phase>
    <model.check.speed>${test.jvm.speed}</model.check.speed>
    <!-- One module sets this to "+", and so writes the class-data archive that speeds up javac. -->
    <javac.writes.archive>-</javac.writes.archive>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>info.picocli</groupId>
        <artifactId>picocli</artifactId>
        <version>4.7.7</version>
      </dependency>
      <dependency>
        <groupId>com.fasterxml.jackson.core</groupId>
        <artifactId>jackson-databind</artifactId>
        <version>2.22.4</version>
      </dependency>
      <dependency>
        <groupId>org.apache.commons</groupId>
        <artifactId>commons-csv</artifactId>
        <version>1.14.1</version>
      </dependency>
      <dependency>
        <groupId>org.apache.commons</groupId>
        <artifactId>commons-math3</artifactId>
        <version>3.6.1</version>
      </dependency>
      <dependency>
        <groupId>org.apache.commons</groupId>
        <artifactId>commons-text</artifactId>
        <version>1.15.0</version>
      </dependency>
      <dependency>
        <groupId>org.hdrhistogram</groupId>
        <artifactId>HdrHistogram</artifactId>
        <version>2.2.2</version>
      </dependency>
      <dependency>
        <groupId>me.tongfei</groupId>
        <artifactId>progressbar</artifactId>
        <version>0.10.2</version>
      </dependency>
      <dependency>
        <groupId>net.java.dev.jna</groupId>
        <artifactId>jna</artifactId>
        <version>5.19.1</version>
      </dependency>
      <dependency>
        <groupId>org.webjars.npm</groupId>
        <artifactId>echarts</artifactId>
        <version>5.3.1</version>
      </dependency>
      <dependency>
        <groupId>org.openjdk.jmh</groupId>
        <artifactId>jmh-core</artifactId>
        <version>${jmh.version}</version>
      </dependency>
      <dependency>
        <groupId>org.openjdk.jcstress</groupId>
        <artifactId>jcstress-core</artifactId>
        <version>${jcstress.version}</version>
      </dependency>
      <dependency>
        <groupId>org.jetbrains.lincheck</groupId>
        <artifactId>lincheck</artifactId>
        <version>${lincheck.version}</version>
      </dependency>
      <dependency>
        <groupId>org.jetbrains.lincheck</groupId>
        <artifactId>lincheck-jvm-agent</artifactId>
        <version>${lincheck.version}</version>
      </dependency>
      <!-- The Byte Buddy agent that comes with Lincheck carries these, and javac warns without them. -->
      <dependency>
        <groupId>com.github.spotbugs</groupId>
        <artifactId>spotbugs-annotations</artifactId>
        <version>4.9.8</version>
        <scope>provided</scope>
      </dependency>
      <!-- Lincheck's own ASM reads no class file newer than Java 26. -->
      <dependency>
        <groupId>org.ow2.asm</groupId>
        <artifactId>asm-bom</artifactId>
        <version>9.10.1</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.jetbrains.kotlin</groupId>
        <artifactId>kotlin-stdlib</artifactId>
        <version>${kotlin.version}</version>
      </dependency>
      <dependency>
        <groupId>org.jetbrains.kotlinx</groupId>
        <artifactId>atomicfu-jvm</artifactId>
        <version>0.27.0</version>
      </dependency>
      <dependency>
        <groupId>org.scala-stm</groupId>
        <artifactId>scala-stm_2.13</artifactId>
        <version>0.11.1</version>
      </dependency>
      <dependency>
        <groupId>org.multiverse</groupId>
        <artifactId>multiverse-core</artifactId>
        <version>0.7.0</version>
      </dependency>
      <dependency>
        <groupId>com.tngtech.archunit</groupId>
        <artifactId>archunit</artifactId>
        <version>1.5.1</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.8.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <version>3.6.4</version>
        </plugin>
        <!-- A library for other projects lists the next two. -->
        <plugin>
          <artifactId>maven-source-plugin</artifactId>
          <version>3.4.0</version>
          <executions>
            <execution>
              <phase>verify</phase>
              <goals>
                <goal>jar-no-fork</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.12.0</version>
          <executions>
            <execution>
              <phase>verify</phase>
              <goals>
                <goal>jar</goal>
              </goals>
              <configuration>
                <doclint>all,-missing</doclint>
                <quiet>true</quiet>
                <additionalJOption>-J-XX:TieredStopAtLevel=1</additionalJOption>
                <detectOfflineLinks>false</detectOfflineLinks>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <!-- Not marked thread-safe, but it only picks a JDK; .mvn/jvm.config silences the warning. -->
      <plugin>
        <artifactId>maven-toolchains-plugin</artifactId>
        <version>3.3.0</version>
        <executions>
          <execution>
            <goals>
              <goal>select-jdk-toolchain</goal>
            </goals>
            <configuration>
              <version>[25,)</version>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
        <configuration>
          <compilerArgs>
            <!-- "processing" only complains that no processor claims @Test and the like. -->
            <arg>-Xlint:all,-processing</arg>
            <arg>${javac.warnings}</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
        <configuration>
          <argLine>${test.jvm.access} ${test.jvm.speed} ${test.jvm.flags}</argLine>
          <!-- Child JVMs inherit java.class.path, so it must list the real entries. -->
          <useManifestOnlyJar>false</useManifestOnlyJar>
          <environmentVariables>
            <!-- Tests measure side by side, and would disturb each other. DisturbanceTest turns it on. -->
            <BANKBENCH_CPU_CHECK>off</BANKBENCH_CPU_CHECK>
          </environmentVariables>
          <properties>
            <!-- Only tests marked @Execution(CONCURRENT) run side by side. The pool's spare threads
                 stand in for those that wait for other tests to end. -->
            <configurationParameters>
              junit.jupiter.execution.parallel.enabled = true
              junit.jupiter.execution.parallel.config.strategy = fixed
              junit.jupiter.execution.parallel.config.fixed.parallelism = 2
              junit.jupiter.execution.parallel.config.fixed.max-pool-size = 6
              junit.jupiter.testclass.order.default = org.junit.jupiter.api.ClassOrderer$OrderAnnotation
              junit.jupiter.execution.timeout.default = 3 m
              junit.jupiter.execution.timeout.thread.mode.default = SEPARATE_THREAD
              jqwik.database = ${project.build.directory}/jqwik-database
              jqwik.reporting.onlyfailures = true
            </configurationParameters>
          </properties>
        </configuration>
        <executions>
          <execution>
            <id>model-check</id>
            <phase>${model.check.phase}</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>model-check</groups>
              <excludedGroups>slow</excludedGroups>
              <!-- Lincheck runs one thread at a time; told of more CPUs, it lets the others spin.
                   It also warns about every field of a record or a lambda that it meets. -->
              <argLine>${test.jvm.access} ${model.check.speed} -XX:ActiveProcessorCount=1 -Dlincheck.logLevel=ERROR</argLine>
              <!-- A model checker cannot switch threads inside a hardware transaction. -->
              <environmentVariables>
                <BANKBENCH_RTM>off</BANKBENCH_RTM>
              </environmentVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.5.0</version>
        <configuration>
          <java>
            <includes>
              <include>src/*/java/**/*.java</include>
            </includes>
            <googleJavaFormat>
              <version>1.33.0</version>
            </googleJavaFormat>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- On an older JDK, Maven starts the toolchain's java, and a new javac for each compilation. -->
    <profile>
      <id>older-jdk</id>
      <activation>
        <jdk>(,25)</jdk>
      </activation>
      <properties>
        <java.command>java</java.command>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-J-XX:TieredStopAtLevel=1</arg>
                <arg>-J-XX:+UseSerialGC</arg>
                <arg>-J-Xms256m</arg>
                <arg>-J-XX:SharedArchiveFile=${maven.multiModuleProjectDirectory}/bank-api/target/javac.jsa</arg>
                <arg>-J-XX:${javac.writes.archive}AutoCreateSharedArchive</arg>
                <!-- Until the archive is there, javac does without, and need not say so. -->
                <arg>-J-Xlog:disable</arg>
              </compilerArgs>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Runs the comparison in place of the tests; cli/pom.xml has the rest. -->
    <profile>
      <id>bench</id>
      <properties>
        <skipTests>true</skipTests>
        <maven.javadoc.skip>true</maven.javadoc.skip>
      </properties>
    </profile>
    <!-- Error Prone on all code, NullAway on src/main. Maven itself must run on JDK 25. -->
    <profile>
      <id>lint</id>
      <properties>
        <errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/target/generated-.*</errorprone>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>-XDcompilePolicy=simple</arg>
                <arg>-XDaddTypeAnnotationsToSymbol=true</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.46.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.13.2</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:ERROR -Xep:RequireExplicitNullMarking:ERROR -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:JSpecifyMode=true -XepOpt:NullAway:ExcludedFieldAnnotations=picocli.CommandLine.Spec,picocli.CommandLine.Mixin,picocli.CommandLine.ParentCommand,org.openjdk.jmh.annotations.Param -XepOpt:NullAway:CustomInitializerAnnotations=org.openjdk.jmh.annotations.Setup</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF -Xep:RequireExplicitNullMarking:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bankbench</groupId>
    <artifactId>bankbench-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>dist</artifactId>
  <description>The archive that runs anywhere with a JDK 25, and the plain JMH jar.</description>

  <dependencies>
    <dependency>
      <groupId>org.bankbench</groupId>
      <artifactId>cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/benchmarks.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <!-- The commands, the checker and the page. -->
                <excludes>
                  <exclude>org.bankbench:cli</exclude>
                  <exclude>org.bankbench:check</exclude>
                  <exclude>org.bankbench:course</exclude>
                  <exclude>org.bankbench:launcher</exclude>
                  <exclude>info.picocli:*</exclude>
                  <exclude>me.tongfei:*</exclude>
                  <exclude>net.bytebuddy:*</exclude>
                  <exclude>net.java.dev.jna:jna-platform</exclude>
                  <exclude>org.jetbrains*:*</exclude>
                  <exclude>org.jline:*</exclude>
                  <exclude>org.openjdk.jcstress:*</exclude>
                  <exclude>org.ow2.asm:*</exclude>
                  <exclude>org.webjars.npm:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <!-- Those benchmarks run only in bankbench's own forks. -->
                  <artifact>org.bankbench:bench</artifact>
                  <excludes>
                    <exclude>META-INF/BenchmarkList</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>**/module-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.openjdk.jmh.Main</mainClass>
                  <manifestEntries>
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/CompilerHints</resource>
                </transformer>
                <!-- Several libraries have their licences under each of these names. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>THIRD-PARTY.txt</resource>
                  <file>${project.build.directory}/THIRD-PARTY.txt</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>2.7.1</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>add-third-party</goal>
            </goals>
            <configuration>
              <force>true</force>
              <excludedScopes>test,provided</excludedScopes>
              <excludedGroups>org\.bankbench</excludedGroups>
              <failOnMissing>true</failOnMissing>
              <deployMissingFile>false</deployMissingFile>
              <overrideUrl>${project.baseUri}src/licences.properties</overrideUrl>
              <fileTemplate>${project.basedir}/src/third-party.ftl</fileTemplate>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <sortArtifactByName>true</sortArtifactByName>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>bash-completion</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.command}</executable>
              <arguments>
                <argument>-classpath</argument>
                <classpath/>
                <argument>picocli.AutoComplete</argument>
                <argument>--force</argument>
                <argument>--completionScript=${project.build.directory}/bankbench.bash</argument>
                <argument>org.bankbench.cli.Main</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/archive.xml</descriptor>
              </descriptors>
              <finalName>bankbench-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

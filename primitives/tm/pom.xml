<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.bankbench</groupId>
    <artifactId>bankbench-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>tm</artifactId>
  <description>Transactional memory: TL2, two-phase locking, NOrec, Hybrid NOrec and RH NOrec behind one API.</description>

  <properties>
    <model.check.phase>test</model.check.phase>
    <!-- These checks run long enough for C2 to pay, provided that it inlines little. -->
    <model.check.speed>-XX:+UseSerialGC -XX:MaxInlineLevel=4 -XX:FreqInlineSize=100 -XX:InlineSmallCode=600</model.check.speed>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bankbench</groupId>
      <artifactId>support</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bankbench</groupId>
      <artifactId>native-rtm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck-jvm-agent</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.spotbugs</groupId>
      <artifactId>spotbugs-annotations</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <!-- With C2: these tests count allocations and hardware commits. -->
              <argLine>--enable-native-access=ALL-UNNAMED</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>

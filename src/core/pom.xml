<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.enball</groupId>
    <artifactId>enball</artifactId>
    <version>0.6.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>enball-core</artifactId>
  <name>Enball core</name>
  <description>The solver. It has no runtime dependency.</description>

  <properties>
    <test.flags>-XX:NativeMemoryTracking=summary</test.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=io.enball=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <configuration>
          <additionalOptions>--add-modules=jdk.incubator.vector --add-reads=io.enball=jdk.incubator.vector</additionalOptions>
        </configuration>
      </plugin>
      <!-- Inflating the classes would add a tenth to a first call. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <compress>false</compress>
          </archive>
        </configuration>
      </plugin>
      <!-- The kernel tests run again on each kind of JVM that users may have. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>128-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>kernels</groups>
              <reportNameSuffix>128-bit</reportNameSuffix>
              <argLine>${vector.flag} ${quiet.flags} -XX:MaxVectorSize=16 -Denball.expectedKernel=vector</argLine>
            </configuration>
          </execution>
          <execution>
            <id>256-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>kernels</groups>
              <reportNameSuffix>256-bit</reportNameSuffix>
              <argLine>${vector.flag} ${quiet.flags} -XX:MaxVectorSize=32 -Denball.expectedKernel=vector</argLine>
            </configuration>
          </execution>
          <execution>
            <id>no-fma</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>kernels</groups>
              <reportNameSuffix>no-fma</reportNameSuffix>
              <argLine>${vector.flag} ${quiet.flags} -XX:-UseFMA -Denball.expectedKernel=scalar</argLine>
            </configuration>
          </execution>
          <execution>
            <id>c1-only</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/KnownBallsTest.java</include>
                <include>**/CompilerTest.java</include>
              </includes>
              <reportNameSuffix>c1-only</reportNameSuffix>
              <argLine>${vector.flag} ${quiet.flags} -XX:TieredStopAtLevel=1 -Denball.expectedKernel=scalar</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

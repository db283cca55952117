package org.bankbench.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.regex.Pattern;
import org.bankbench.imports.model.Imported;
import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnMeaningTest extends ImportFixture {
  private static final Pattern ADVICE = Pattern.compile("--columns (?:'([^']*)'|(\\S*[^\\s,;]))");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seconds",
        "time",
        "Time (s)",
        "elapsed_s",
        "wall_time",
        "WALLTIME",
        "runtime_ms",
        "execTimeMs",
        "Execution Time [ms]",
        "duration",
        "real",
        "mean_s",
        "avg_time_sec",
        "time_us",
        "Time (min)",
        "ms",
        "total_ns",
        "makespan",
        "Время, с",
        "sort_ms",
        "timems",
        "Time taken"
      })
  void lowerIsBetterForATime(String header) {
    Imported dataset = read("threads;" + header + "~1;8~4;2");

    assertThat(
            dataset.points().getLast().throughputs().getFirst()
                / dataset.points().getFirst().throughputs().getFirst())
        .isCloseTo(4, within(1e-9));
    assertThat(notes(dataset))
        .contains("'" + header + "' is the time of a whole job", "lower is better");
  }

  @ParameterizedTest
  @CsvSource({
    "req/s, ops/s",
    "Requests/sec, ops/s",
    "msgs_per_sec, ops/s",
    "TPS, ops/s",
    "items_per_second, ops/s",
    "opspersec, ops/s",
    "events_s, ops/s",
    "Mops, Mops/s",
    "throughput_mops, Mops/s",
    "Throughput (million ops/s), Mops/s",
    "ops_ms, ops/ms",
    "tx/min, ops/min",
    "MB/s, MB/s",
    "Bandwidth (GiB/s), GiB/s",
    "rows_per_sec, rows/s",
    "GFLOPS, gflops",
    "throughput_MBps, MB/s",
    "throughput, units"
  })
  void higherIsBetterForARate(String header, String unit) {
    Imported dataset = read("threads," + header + "~1,2~4,8");

    assertThat(curves(dataset)).isEqualTo("throughput 1:2 4:8");
    assertThat(dataset.points().getFirst().unit()).isEqualTo(unit);
    assertThat(notes(dataset)).contains("higher is better");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          threads,total_ops,elapsed_ms~1,1000,500~2,1000,250 | throughput 1:2000 2:4000
          threads,duration_s,transactions~1,10,1234~2,10,2468 | throughput 1:123.4 2:246.8
          threads,ops_per_thread,seconds~1,100,2~4,100,2 | throughput 1:50 4:200
          threads,ops/s/thread~1,100~4,90 | throughput 1:100 4:360
          threads,per_thread_tps,tps~1,100,100~4,90,360 | throughput 1:100 4:360
          threads,speedup,efficiency~1,1,1~4,3,0.75 | throughput 1:1 4:3
          threads,cpu_time,wall_time~1,8,8~4,9,2 | throughput 1:0.125 4:0.5
          threads,user,sys,real~1,8,1,8~4,9,1,2 | throughput 1:0.125 4:0.5
          threads,compute_s,total_s,read_s~1,7,8,1~4,1,2,1 | throughput 1:0.125 4:0.5
          threads,min_ms,median_ms,mean_ms,max_ms~1,1,2,4,9 | throughput 1:250
          threads,errors/s,p99_latency_ms,req/s~1,5,3,100 | throughput 1:100
          threads,target_qps,qps~1,900,100~2,900,190 | throughput 1:100 2:190
          threads,think_time_ms,time_ms~1,5,100~2,5,50 | throughput 1:10 2:20
          threads,avg_latency_us,MB/s,ops/s~1,5,7,100 | throughput 1:100
          threads,score,unit~1,500,ms~2,250,ms | throughput 1:2 2:4
          threads,value,unit~1,5,ops/ms~2,9,ops/ms | throughput 1:5000 2:9000
          threads,time~1,2s~2,500 ms | throughput 1:0.5 2:2
          threads,speedup~1,1.00x~2,1.90x | throughput 1:1 2:1.9
          threads,time_s~1,1~1,3 | throughput 1:0.5
          nodes,cpus_per_task,throughput~1,1,100~1,4,350 | throughput 1:100 4:350
          threads,solve_time,solve_error~1,8,2e-12~2,4,2e-12 | throughput 1:0.125 2:0.25
          threads,seconds,quality_score~1,8,0.91~2,4,0.93 | throughput 1:0.125 2:0.25
          threads,seconds,throughput_drop~1,8,0.91~2,4,0.93 | throughput 1:0.125 2:0.25
          threads,time_step,speedup~1,0.1,1~2,0.1,2 | throughput 1:1 2:2
          threads,seconds,rows_per_s~1,8,100~2,4,200 | throughput 1:100 2:200
          ranks,time~1,4~2,2 | throughput 1:0.25 2:0.5
          julia_threads,rayon_threads,time~1,1,4~2,2,2 | throughput 1:0.25 2:0.5
          N,throughput~1,10~2,19 | throughput 1:10 2:19
          n,p,time~1000,1,4~1000,2,2 | throughput 1:0.25 2:0.5
          threads,clients,tps~4,1,10~4,2,19 | throughput 1:10 2:19
          cores,threads,tps~8,1,10~8,2,19 | throughput 1:10 2:19
          concurrency,tps~0.9,10~1.2,13~1.4,15 | throughput 0.9:10 1.2:13 1.4:15
          impl,threads,tps~omp-2T,2,10~omp-4T,4,19 | omp 2:10 4:19
          threads,bandwidth,mean_s,cpu_s~1,12,8,8.1~2,12,4,8.2 | throughput 1:0.125 2:0.25
          threads,ideal_speedup,actual_speedup~1,1,1~2,2,1.8 | throughput 1:1 2:1.8
          threads,expected_tps,seconds~1,100,8~2,200,5 | throughput 1:0.125 2:0.2
          time,threads,ops~1700000000,1,100~1700000060,2,190 | throughput 1:100 2:190
          threads,time~1,1m20s~2,0m40.0s~4,20s~8,0:10.00 | throughput 1:0.0125 2:0.025 4:0.05 8:0.1
          threads;tps~1;950k~2;1,5M | throughput 1:950000 2:1500000
          threads,time~1 thread,8.0 ± 0.1 ms~2 threads,4 ms +/- 2% | throughput 1:125 2:250
          threads,seconds,correct~1,8,yes~2,4,yes~4,1,no | throughput 1:0.125 2:0.25
          threads,seconds,status,exit_code~1,8,ok,0~2,1,ok,139 | throughput 1:0.125
          """)
  void theColumnThatSaysHowFastIsTaken(String lines, String curves) {
    assertThat(curves(read(lines))).isEqualTo(curves);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          threads,mutex_ops_per_s,spin_ops_per_s~1,5,6 | mutex_ops_per_s 1:5; spin_ops_per_s 1:6
          threads,lock,atomic~1,5,6~2,7,9 | lock 1:5 2:7; atomic 1:6 2:9
          threads,std::mutex,spin~1,5,6~2,7,9~4,,12 | std::mutex 1:5 2:7; spin 1:6 2:9 4:12
          threads,mutex (ms),spin (ms)~1,100,200 | mutex (ms) 1:10; spin (ms) 1:5
          threads,time_mutex,time_spin~1,1,2 | time_mutex 1:1; time_spin 1:0.5
          threads,time1,time2~1,1,3 | throughput 1:0.5
          Threads  Time (s)  Speedup~1 8.0 1.0~2 4.0 2.0 | throughput 1:0.125 2:0.25
          Thread count   Total time~  1   8~  2   4 | throughput 1:0.125 2:0.25
          `# run on Monday~#threads tps~1 5~# half way~2 9` | throughput 1:5 2:9
          `# threads tps~# mutex~1 5~2 6~~# spin~1 7~2 9` | mutex 1:5 2:6; spin 1:7 2:9
          `| threads | tps |~|---|--:|~| 1 | 5 |~| 2 | 9 |` | throughput 1:5 2:9
          `threads run tps~# a~1 1 5~1 2 7~# b~1 1 1~1 2 3` | a 1:6; b 1:2
          Threads and throughput by lock~threads,tps~1,5 | throughput 1:5
          `| threads | tps |~|---|---|~| **1** | **5** |` | throughput 1:5
          1 thread,2 threads,lock,~2 s,1 s,a,~4 s,,b, | a 1:0.5 2:1; b 1:0.25
          threads,metric,value~1,tps,2~2,TPS,4 | throughput 1:2 2:4
          threads,1,2,4~time,8,4,2~speedup,1,2,4 | throughput 1:0.125 2:0.25 4:0.5
          lock,1 thread,2 threads~a,2 s,1 s~b,4 s, | a 1:0.5 2:1; b 1:0.25
          threads,metric,value,unit~1,latency,9,ms~1,throughput,2,ops/ms~1,throughput,4,ops/ms | throughput 1:3
          """)
  void otherShapesAreRead(String lines, String curves) {
    assertThat(curves(read(lines))).isEqualTo(curves);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run,threads,size,tps~1,1,8,3~2,1,9,4 | [size=8] throughput 1:3; [size=9] throughput 1:4
          threads,jvm,tps~1,17,3~1,21,4 | [jvm=17] throughput 1:3; [jvm=21] throughput 1:4
          threads,gc,tps~1,G1,3~1,ZGC,4 | [G1] throughput 1:3; [ZGC] throughput 1:4
          threads,lock,keys,tps~1,a,10,3~1,b,99,4 | [keys=10] a 1:3; [keys=99] b 1:4
          threads,lock,backoff,tps~1,a,10,3~1,b,99,4 | a 1:3; b 1:4
          threads,tps,aborts,timestamp~1,3,1532,2020-01-01~1,5,1611,2020-01-02 | throughput 1:4
          ,threads,tps,skewness~0,1,3,0.1234~1,1,5,0.5678 | throughput 1:4
          threads,warmup,tps~1,true,3~1,false,4 | [warmup=true] throughput 1:3; [warmup=false] throughput 1:4
          """)
  void onlyRowsOfOneSettingAreRepeats(String lines, String curves) {
    assertThat(curves(read(lines))).isEqualTo(curves);
  }

  /** Follows each piece of advice in the question; their results are parted by a slash. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          threads,mean~2,4 | throughput 2:4 / throughput 2:0.25 / throughput 2:0.5
          threads,Latency (ms)~2,500 | throughput 2:4 / throughput 2:2
          threads,request_ms~2,500 | throughput 2:4 / throughput 2:2
          clients,avg_time_ms~2,500 | throughput 2:4 / throughput 2:2
          mode,threads,score~avgt,2,4 | throughput 2:0.5 / throughput 2:0.25
          lock,threads,read_tps,write_tps~a,1,5,3 | a 1:5 / a 1:3
          threads,index,tps~1,x,3~1,y,5~2,x,3~2,y,5 | [x] throughput 1:3 2:3; [y] throughput 1:5 2:5 / x 1:3 2:3; y 1:5 2:5 / throughput 1:4 2:4
          threads,a,b~1,8,4~2,4,2 | a 1:8 2:4; b 1:4 2:2 / a 1:0.125 2:0.25; b 1:0.25 2:0.5 / a 1:0.125 2:0.5; b 1:0.25 2:1
          threads,load_ms,sort_ms~1,100,200 | throughput 1:10 / throughput 1:5 / load_ms 1:10; sort_ms 1:5
          threads,requests,latency_ms~1,1000,500~2,2000,500 | throughput 1:2 2:4 / throughput 1:2000 2:4000
          threads,avg_ns~2,100 | throughput 2:20000000 / throughput 2:10000000
          threads,duration,tps~1,10,3~1,60,5 | [10] throughput 1:3; [60] throughput 1:5 / 10 1:3; 60 1:5 / throughput 1:4
          threads,clients,tps~1,4,10~2,8,19 | throughput 1:10 2:19 / throughput 4:10 8:19
          threads,time_step~2,4 | throughput 2:0.25 / throughput 2:0.5
          threads,seconds,disk_mb_s~1,8,51~2,4,52 | throughput 1:51 2:52 / throughput 1:0.125 2:0.25
          threads,setup_time,speedup~1,8,1~2,8,2 | throughput 1:0.125 2:0.125 / throughput 1:1 2:2
          threads,seconds,cache_events~1,8,808~2,4,444 | throughput 1:101 2:111 / throughput 1:0.125 2:0.25
          threads,cpu_ms~2,500 | throughput 2:500 / throughput 2:2 / throughput 2:4
          n,seconds~16,1~32,2 | throughput 16:1 32:0.5
          thread,seconds~0,1~1,2 | throughput 1:0.5
          threads,ms/op~1,500~2,250 | throughput 1:2 2:8 / throughput 1:2 2:4
          threads,wait_ms~2,500 | throughput 2:4 / throughput 2:2
          threads,rate,seconds~1,10,2~2,20,4 | throughput 1:10 2:20 / throughput 1:0.5 2:0.25
          threads,a,b~1,2,2~2,4,5~4,5,8 | a 1:2 2:4 4:5; b 1:2 2:5 4:8 / a 1:0.5 2:0.25 4:0.2; b 1:0.5 2:0.2 4:0.125 / a 1:0.5 2:0.5 4:0.8; b 1:0.5 2:0.4 4:0.5
          lock,1,2,4~a,8,4,2 | a 1:8 2:4 4:2 / a 1:0.125 2:0.25 4:0.5 / a 1:0.125 2:0.5 4:2
          threads,pushes_per_thread,seconds~1,10,2~2,10,2 | throughput 1:5 2:10 / throughput 1:0.5 2:0.5
          threads,steps,seconds~1,10,2~2,20,4 | throughput 1:5 2:5 / [10] throughput 1:0.5; [20] throughput 2:0.25 / throughput 1:0.5 2:0.25
          threads,samples,tps~1,100,3~1,1000,5 | [100] throughput 1:3; [1000] throughput 1:5 / 100 1:3; 1000 1:5 / throughput 1:4
          threads,iteration,tps~1,100,3~1,1000,5 | [100] throughput 1:3; [1000] throughput 1:5 / 100 1:3; 1000 1:5 / throughput 1:4
          threads,secs,done~1,10,500~2,10,900 | throughput 1:50 2:90 / throughput 1:500 2:900 / throughput 1:0.1 2:0.1
          threads,size,seconds~1,10,2~2,20,2 | throughput 1:5 2:10 / [10] throughput 1:0.5; [20] throughput 2:0.5 / throughput 1:0.5 2:0.5
          threads,lock,foo,tps~1,a,10,3~1,a,100,5 | [10] a 1:3; [100] a 1:5 / a, foo=10 1:3; a, foo=100 1:5 / a 1:4
          threads,colour,tps~1,red,3~1,blue,5 | [red] throughput 1:3; [blue] throughput 1:5 / red 1:3; blue 1:5 / throughput 1:4
          1,4~2,8 | throughput 1:4 2:8 / throughput 1:0.25 2:0.125
          """)
  void aDoubtIsAQuestionWithTheExactOptionForEachReading(String lines, String readings) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOfSatisfying(
            BadInputException.class,
            question ->
                assertThat(
                        ADVICE
                            .matcher(String.valueOf(question.getMessage()))
                            .results()
                            .map(
                                advice ->
                                    curves(
                                        read(
                                            lines, advice.group(advice.group(1) == null ? 2 : 1)))))
                    .containsExactly(readings.split(" / ", -1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          name,iterations,real_time,cpu_time,threads~a/threads:2,9,5,5,2 @ Google Benchmark's table
          Benchmark   Time   CPU   Iterations~a/threads:2   5 ns   5 ns   9 @ --benchmark_format=json
          | Benchmark | Time | CPU |~|---|---|---|~| BM_a/threads:1 | 20.0 ns | 20.0 ns | @ --benchmark_format=json
          | Command | Mean [ms] | Min [ms] |~| make -j2 | 5 ± 1 | 4 | @ --export-json
          Benchmark 1: make~  Time (mean ± σ):  5.0 ms ± 1.0 ms @ --export-json
          goos: linux~BenchmarkGet-8   1000000   12.5 ns/op @ go test -bench
          test get ... bench:   1,234 ns/iter (+/- 5) @ cargo bench
          get   time:   [1.1 ns 1.2 ns 1.3 ns] @ Criterion.rs
          BenchmarkDotNet v0.14.0~| Method | Mean |~| Get | 1.5 ns | @ BenchmarkDotNet
          {"machine_info": {}, "benchmarks": [{"stats": {}}]} @ pytest-benchmark
          Running 30s test~  Thread Stats   Avg   Stdev @ wrk
          sysbench 1.0.20~Number of threads: 4 @ sysbench
          """)
  void aFormatThatIsNotReadIsNamed(String lines, String name) {
    assertThatThrownBy(() -> read(lines)).hasMessageContaining(name);
  }

  @Test
  void headersWithANumberEachMayBeNamedAsTheThreads() {
    String lines = "size,omp-1,omp-2,mpi-2~9,1.0,1.8,1.5";
    String threads = "threads=omp-1,threads=omp-2,threads=mpi-2";

    assertThatThrownBy(() -> read(lines)).hasMessageContaining("--columns " + threads + " ");
    assertThatThrownBy(() -> read(lines, threads))
        .hasMessageContaining(threads + ",throughput=value ");
    assertThat(curves(read(lines, threads + ",throughput=value")))
        .isEqualTo("omp 1:1 2:1.8; mpi 2:1.5");
  }

  @Test
  void aNameThatIsOnlyPartlyListedIsPointedOut() {
    assertThat(notes(read("threads,solve_time,solve_error~1,8,0.1")))
        .contains("'solve_time' is no listed name", "--columns error=solve_error");
    assertThat(notes(read("threads,mean_time_s~1,8"))).doesNotContain("listed");
  }

  @Test
  void jsonMayKeepItsMarkdownFence() {
    assertThat(curves(read("```json~{\"results\": [{\"command\": \"a\", \"mean\": 2}]}~```~")))
        .isEqualTo("a 1:0.5");
  }

  @Test
  void rowsOfSingleThreadsAreNotAveraged() {
    assertThatThrownBy(() -> read("threads,thread_id,tps~2,0,90~2,1,95"))
        .hasMessageContaining("a row for each thread");
  }

  @Test
  void aTableKeepsItsShapeIfItsColumnsAreNamed() {
    assertThat(curves(read("threads,metric,value~1,a,5~1,b,6", "throughput=value,subject=metric")))
        .isEqualTo("a 1:5; b 1:6");
    assertThat(curves(read("lock,1,4,8~spin,1,5,9", "subject=1,threads=2,throughput=3")))
        .isEqualTo("lock 1:4; spin 1:5");
  }

  @Test
  void adviceKeepsWhatTheUserHasNamed() {
    assertThatThrownBy(() -> read("w,it's~1,2", "threads=w"))
        .hasMessageContaining("--columns 'threads=w,time=it'\\''s'");
  }

  @Test
  void aTimeThatIsNamedAsThroughputStaysATime() {
    Imported dataset = read("threads,seconds~1,8~2,4", "throughput=seconds");

    assertThat(curves(dataset)).isEqualTo("throughput 1:0.125 2:0.25");
    assertThat(notes(dataset)).contains("'seconds' was read as its header says");
  }

  @Test
  void aTimeForEachOperationMayBeThatOfAllThreads() {
    assertThat(notes(read("threads,ms/op~4,500")))
        .contains("threads are alike", "--columns time=ms/op");
    assertThat(curves(read("threads,ms/op~4,500", "time=ms/op"))).isEqualTo("throughput 4:2");
  }

  @Test
  void aTimeThatDoesNotFallMayBeEachThreadsOwnWork() {
    assertThat(notes(read("threads,seconds~1,1~4,2"))).contains("--columns latency=seconds");
    assertThat(notes(read("mode,threads,seconds~a,1,4~a,4,20~b,1,8~b,4,2")))
        .doesNotContain("not fall");
    assertThat(notes(read("threads,seconds~1,2~4,1"))).doesNotContain("--columns");
    assertThat(notes(read("threads,time~1,1.2s~4,310ms"))).doesNotContain("--columns");
  }

  @Test
  void withNoHeaderTheFirstRowIsData() {
    assertThat(curves(read("lock 1 5~lock 2 9", "subject=1,threads=2,throughput=3")))
        .isEqualTo("lock 1:5 2:9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,oops | Line 3: 'oops' under 'tps' is not a number above 0",
        "2,0 | '0' under 'tps'",
        "2, | no value under 'tps'",
        "serial,4 | 'serial' under 'threads' is not a number of threads",
        "2,3,4 | more cells than the header"
      })
  void oneUnusableRowIsLeftOutWithItsReason(String row, String reason) {
    Imported dataset = read("threads,tps~1,5~" + row + "~4,9");

    assertThat(curves(dataset)).isEqualTo("throughput 1:5 4:9");
    assertThat(notes(dataset)).contains("1 unusable row was left out", reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "threads,tps,stddev,runs~1,100,10,25 | 0.02",
        "threads,tps,stddev~1,100,10 | 0.1",
        "threads,time_stderr,time~1,3,100 | 0.03",
        "threads,tps,ci95,samples~1,100,4.303,3 | 0.01",
        "threads,tps,ci_low,ci_high,forks~1,100,95.697,104.303,3 | 0.01",
        "threads,tps,error,runs~1,100,4.303,3 | 0.01",
        "threads,solve_time,solve_time_err,runs~1,100,4.303,3 | 0.01",
        "threads,tps,rsd~1,100,4% | 0.04"
      })
  void anErrorColumnBecomesAStandardError(String lines, double share) {
    assertThat(error(read(lines)).relative()).isCloseTo(share, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "threads,tps,latency,stddev~1,100,5,1",
        "threads,tps,latency_sd~1,100,1",
        "threads,tps,errors~1,100,1",
        "threads,solve_time,solve_error~1,8,0.1",
        "threads,solve_ms,solve_error~1,8,0.1",
        "threads,seconds,error~1,8,2e-9",
        "threads,time,l2_error~1,8,0.1"
      })
  void theErrorOfSomethingElseIsNotUsed(String lines) {
    assertThat(read(lines).points().getFirst().error()).isNull();
  }
}

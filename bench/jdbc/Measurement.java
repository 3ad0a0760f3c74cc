import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;

/** One workload's figure, timed and checked as in Measurement.cs and Repetition.cs. */
record Measurement(String workload, String unit, double value, Map<String, Long> checksums) {
  interface Operation {
    long run(Dice dice) throws Exception;
  }

  static Measurement once(String workload, String checksumKey, Callable<Long> work) throws Exception {
    long start = startClock();
    long checksum = work.call();
    return new Measurement(workload, "ms", (System.nanoTime() - start) / 1e6, Map.of(checksumKey, checksum));
  }

  /** The state, for work that writes, is a checksum of the data; otherwise null. */
  static Measurement repeat(
      String workload, String unit, int times, long unitsEach, double timeBox, Callable<Long> state, Operation operation) throws Exception {
    long before = state == null ? 0 : state.call();
    var dice = new Dice(times);
    var checkpoints = new LinkedHashMap<Integer, Long>();
    int done = 0;
    long checksum = 0;
    long start = startClock();
    while (done < times) {
      checksum += operation.run(dice);
      if (Integer.bitCount(++done) == 1 || done == times) {
        checkpoints.put(done, checksum);
        if (System.nanoTime() - start > timeBox * 1e9) {
          break;
        }
      }
    }
    double nanoseconds = (double) (System.nanoTime() - start) / (done * unitsEach);
    var checksums = new LinkedHashMap<String, Long>();
    checkpoints.forEach((count, sum) -> checksums.put(workload + " after " + count, sum));
    if (state != null) {
      checksums.put("data of " + workload + " after " + done, state.call() - before);
    }
    return new Measurement(workload, "ns/" + unit, nanoseconds, checksums);
  }

  String json() {
    var sums = checksums.entrySet().stream().map(each -> "\"" + each.getKey() + "\":" + each.getValue()).collect(Collectors.joining(","));
    return "{\"Workload\":\"%s\",\"Unit\":\"%s\",\"Value\":%s,\"Checksums\":{%s}}".formatted(workload, unit, value, sums);
  }

  private static long startClock() {
    System.gc();
    return System.nanoTime();
  }
}

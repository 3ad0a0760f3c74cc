/** SplitMix64, with the same numbers as Dice.cs. */
final class Dice {
  private long state;

  Dice(long seed) {
    state = seed;
  }

  int next(int bound) {
    long bits = state += 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return (int) (((bits >>> 32) * bound) >>> 32);
  }
}

package dev.partita.bench;

/** Keeps every core busy until it is closed. */
final class BusyCores implements AutoCloseable {
  private volatile boolean isOpen = true;

  BusyCores() {
    for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
      new Thread(
              () -> {
                while (isOpen) {
                  Thread.onSpinWait();
                }
              })
          .start();
    }
  }

  @Override
  public void close() {
    isOpen = false;
  }
}

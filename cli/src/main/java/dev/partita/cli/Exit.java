package dev.partita.cli;

import dev.partita.problem.Status;

/** The exit codes. */
final class Exit {
  static final int DONE = 0;
  static final int WRONG = 1;
  static final int BAD_INPUT = 2;
  static final int INFEASIBLE = 3;
  static final int NO_ANSWER = 4;

  private Exit() {}

  static int of(Status status) {
    return status == Status.OPTIMAL ? DONE : status == Status.INFEASIBLE ? INFEASIBLE : NO_ANSWER;
  }
}

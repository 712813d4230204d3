package dev.partita.bench;

import dev.partita.analysis.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Puts the standings into words: which backend to use, and where another does better. */
final class Recommendation {
  /** More would bury the advice; {@link Standings#picks()} has them all. */
  private static final int NAMED_EXCEPTIONS = 3;

  private final Standings all;
  private final StringJoiner text = new StringJoiner(" ");

  private Recommendation(Standings all) {
    this.all = all;
  }

  static String of(Standings standings) {
    return new Recommendation(standings).write();
  }

  private String write() {
    addUnfinished();
    if (all.choices().isEmpty()) {
      text.add(
          "No backend can be recommended: none solved a problem without also giving a wrong"
              + " answer.");
    } else {
      WorkloadSummary best = all.choices().get(0);
      addBest(best);
      if (all.byKind().size() > 1) {
        addKinds(best);
      } else {
        addFamilies(best);
      }
      if (best.usesNativeCode()) {
        all.pureJava()
            .ifPresent(pure -> text.add("Without native code, use " + pure.backend() + "."));
      }
    }
    all.worstLossOfAuto().ifPresent(this::addLoss);
    all.ranking().stream()
        .filter(each -> each.wrong() > 0)
        .forEach(each -> text.add("Do not use " + each.backend() + ": it gave a wrong answer."));
    return text.toString();
  }

  private void addUnfinished() {
    List<String> gaps = new ArrayList<>();
    Standings.group(
            all.runs().stream().filter(BenchmarkRun::isUnfinished).toList(),
            run ->
                run.backend() + (run.status().equals("unavailable") ? " was " : " ") + run.status())
        .forEach((what, runs) -> gaps.add(what + " on " + Text.count(runs.size(), "problem")));
    if (!gaps.isEmpty()) {
      text.add("This comparison is incomplete: " + Text.list(gaps) + ".");
      text.add("Those runs count as unsolved, and the same command tries them again.");
    }
  }

  private void addBest(WorkloadSummary best) {
    String solved = Text.fixed(best.solved(), 0) + " of " + Text.count(best.problems(), "problem");
    if (all.leaders().size() > 1) {
      text.add(
          String.format(
              "Use %s: each solved %s, and their times are too close to tell apart.",
              String.join(" or ", all.leaders()), solved));
      return;
    }
    text.add(
        String.format("Use %s: it solved %s in %s.", best.backend(), solved, best.spread().time()));
    if (all.contenders().size() > 1) {
      WorkloadSummary next = all.contenders().get(1);
      String times = next.spread().over(best.spread()).range(ratio -> Text.significant(ratio, 2));
      text.add(
          String.format(
              "Next is %s, which %s.",
              next.backend(),
              next.solved() < best.solved()
                  ? "solved " + Text.fixed(next.solved(), 0)
                  : "took " + times + " times as long"));
    }
  }

  /** Whether on some problems another backend solved more, or was faster by more than noise. */
  private static boolean isBeaten(WorkloadSummary best, Standings part) {
    if (part.choices().isEmpty() || part.leaders().contains(best.backend())) {
      return false;
    }
    WorkloadSummary first = part.choices().get(0);
    return part.ranking().stream()
        .filter(own -> own.backend().equals(best.backend()))
        .allMatch(
            own ->
                own.solved() < first.solved()
                    || Standings.shiftedRatio(own.totalSeconds(), first.totalSeconds())
                        >= Standings.NOTABLE_RATIO);
  }

  private void addKinds(WorkloadSummary best) {
    Map<String, List<String>> kindsByAdvice = new LinkedHashMap<>();
    all.byKind()
        .forEach(
            (kind, part) -> {
              if (part.choices().isEmpty() || isBeaten(best, part)) {
                String advice =
                    part.choices().isEmpty()
                        ? "no backend solved anything"
                        : "use " + String.join(" or ", part.leaders());
                kindsByAdvice.computeIfAbsent(advice, any -> new ArrayList<>()).add(kind);
              }
            });
    kindsByAdvice.forEach(
        (advice, kinds) -> text.add("With " + String.join(" or ", kinds) + ", " + advice + "."));
  }

  private void addFamilies(WorkloadSummary best) {
    List<Standings> elsewhere = all.picks().stream().filter(part -> isBeaten(best, part)).toList();
    for (Standings part : elsewhere.stream().limit(NAMED_EXCEPTIONS).toList()) {
      BenchmarkRun any = part.runs().get(0);
      text.add(
          String.format(
              "For %s at n = %s, %s did better.",
              any.family(), any.total(), part.leaders().get(0)));
    }
    if (elsewhere.size() > NAMED_EXCEPTIONS) {
      text.add("Another backend did better on " + (elsewhere.size() - NAMED_EXCEPTIONS) + " more.");
    }
  }

  private void addLoss(Standings.Loss loss) {
    text.add(
        loss.own().isSolved() && loss.factor() <= 1
            ? "No backend was faster than auto on any problem."
            : String.format(
                "The worst loss of auto is on %s: %s, where %s took %s.",
                loss.own().instance(),
                loss.own().isSolved() ? loss.own().spread().time() : "no answer",
                loss.best().backend(),
                loss.best().spread().time()));
  }
}

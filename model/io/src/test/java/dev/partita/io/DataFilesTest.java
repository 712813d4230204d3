package dev.partita.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.partita.analysis.Model;
import dev.partita.analysis.ModelKind;
import dev.partita.history.History;
import dev.partita.io.source.DateOrder;
import dev.partita.io.source.InputException;
import dev.partita.io.source.SpecimenList;
import dev.partita.io.source.TimeOrder;
import dev.partita.pooling.Planner;
import dev.partita.pooling.RiskPlan;
import dev.partita.pooling.Worklist;
import dev.partita.problem.IntegerPartitionProblem;
import dev.partita.solvers.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DataFilesTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text);
  }

  @Test
  void aProblemKeepsItsLimitsAndReadsBackExactly() throws IOException {
    IntegerPartitionProblem problem =
        DataFiles.readProblem(
            file("size,cost,max_count\n1,0.1,\n5,0.30000000000000004,2\n"), 17, DEFAULTS);
    assertThat(Solvers.auto().solve(problem).orElseThrow().partition())
        .hasToString("2 x 5 + 7 x 1");
    DataFiles.writeCosts(folder.resolve("costs.xlsx"), problem);
    IntegerPartitionProblem again =
        DataFiles.readProblem(folder.resolve("costs.xlsx"), 17, DEFAULTS);
    assertThat(again.cost(5)).isEqualTo(0.30000000000000004);
    assertThat(again.conditions()).isEqualTo(problem.conditions());
  }

  @Test
  void optionsArePlainValuesThatNeverChange() throws IOException {
    Path file = file("id,plate,ct\na,1,20\nb,1,38\nNTC,1,\nc,2,\nd,2,36\n");
    ReadOptions strict = DEFAULTS.withCtCutoff(30);
    assertThat(DataFiles.readHistory(file, strict.withCtCutoff(37)).positives()).isEqualTo(2);
    assertThat(DataFiles.readHistory(file, strict).positives()).isEqualTo(1);
    assertThat(DataFiles.read(file, strict).notices()).contains("Left out: 1 control well.");
    assertThatThrownBy(() -> DataFiles.readHistory(file, DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--ct-cutoff");
  }

  @Test
  void anAmbiguousOrderIsRefusedUnlessItDoesNotMatter() throws IOException {
    Path file = file("date,batch_size,positives\n01/02/2024,8,1\n02/01/2024,8,0\n");
    assertThatThrownBy(() -> DataFiles.readHistory(file, DEFAULTS))
        .hasMessageContaining("--date-order");
    assertThat(DataFiles.readHistory(file, DEFAULTS.withTimeOrder(TimeOrder.OPTIONAL)).positives(0))
        .isEqualTo(1);
    assertThat(DataFiles.readHistory(file, DEFAULTS.withDateOrder(DateOrder.DMY)).positives(0))
        .isZero();
  }

  @ParameterizedTest
  @EnumSource(ModelKind.class)
  void aSavedModelOpensAsItWas(ModelKind kind) {
    History history = History.ofCounts(20, 0, 0, 1, 0, 4, 0, 0, 2, 0, 0);
    Model model = kind.fit(history, 20);
    Path file = folder.resolve("model.json");
    DataFiles.writeModel(file, model, history);
    assertThat(DataFiles.readModel(file).distribution().alpha())
        .containsExactly(model.distribution().alpha());
    assertThat(DataFiles.readModel(file).forecast()).isEqualTo(model.forecast());
    assertThat(DataFiles.readHistory(file, DEFAULTS).tallies()).isEqualTo(history.tallies());
    assertThat(file)
        .content()
        .contains("\"formatVersion\" : " + (kind == ModelKind.ADAPTIVE ? 2 : 1));
  }

  @Test
  void aFileOfAnotherKindSaysSo() throws IOException {
    Path costs = file("size,cost\n1,2\n");
    assertThatThrownBy(() -> DataFiles.readHistory(costs, DEFAULTS))
        .hasMessageContaining("holds no results");
    assertThatThrownBy(() -> DataFiles.readModel(costs))
        .hasMessageContaining("holds no saved model");
  }

  @Test
  void idsGoFromAListToTheirPools() throws IOException {
    SpecimenList list =
        DataFiles.readSpecimens(
            file("id,risk\n007,0.6\nb,0.01\nc,0.02\n"), DEFAULTS.withRiskColumn("risk"));
    Worklist worklist =
        Worklist.byRisk(RiskPlan.of(list.risks(), Planner.using(Solvers.auto())), list.ids());
    assertThat(DataFiles.writeWorklist(folder.resolve("pools.csv"), worklist)).hasSize(1);
    assertThat(folder.resolve("pools.csv"))
        .hasContent("specimen_id,pool,risk\nb,1,0.01\nc,1,0.02\n007,2,0.6\n");
  }
}

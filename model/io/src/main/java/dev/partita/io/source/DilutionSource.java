package dev.partita.io.source;

import dev.partita.pooling.Dilution;
import java.util.List;

/** What a file of dilution data holds. Only Partita implements this. */
public interface DilutionSource {
  /** From its table of sensitivities, or from its positives' Ct values. */
  Dilution dilution();

  /** For people: what was read and left out. */
  List<String> notices();
}

package subdiff.stage;

import java.util.ArrayList;
import java.util.List;
import subdiff.analysis.Analysis;
import subdiff.artifact.ConvergenceFile;
import subdiff.artifact.CurveErrorsFile;
import subdiff.artifact.ErrorsFile;
import subdiff.artifact.Fingerprint;
import subdiff.artifact.RunsFile;
import subdiff.casefile.Case;
import subdiff.casefile.ReferenceSpec;
import subdiff.stage.cache.Outputs;
import subdiff.stage.job.Job;
import subdiff.table.ConvergenceTables;
import subdiff.table.CurveErrorTable;
import subdiff.table.Latex;
import subdiff.table.Markdown;
import subdiff.table.Notes;
import subdiff.table.SolutionTable;
import subdiff.table.Table;
import subdiff.table.Terminal;

/** Measures errors and rates, and writes them as CSV and as tables to read. */
final class AnalyzeStage implements Stage {
  private static final String TERMINAL_TABLE = "convergence.txt";

  @Override
  public String name() {
    return "analyze";
  }

  @Override
  public String summary() {
    return "Measure errors and rates, and print the convergence table";
  }

  @Override
  public String target() {
    return ConvergenceFile.NAME;
  }

  @Override
  public List<String> settings(Job job) {
    StoredSolutions solutions = new StoredSolutions(job);
    List<String> lines = new ArrayList<>();
    lines.add("title = " + job.definition().title());
    lines.add("analysis.against = " + solutions.reference().word());
    lines.add("analysis.at = " + (solutions.atWorstStep() ? "worst-step" : "end"));
    lines.add("parameters = " + solutions.parameterColumns());
    if (job.definition().reference() instanceof ReferenceSpec.Known known) {
      // The parameters' values count through the solve stage, and a series by its numbers.
      lines.add("analysis.exact = " + Fingerprint.of(known.solution().canonical()));
    }
    return lines;
  }

  @Override
  public void run(Job job, Outputs outputs) {
    StoredSolutions solutions = new StoredSolutions(job);
    Analysis analysis = Analysis.of(solutions.runs(), solutions.reference(), solutions);
    List<String> parameters = solutions.parameterColumns();
    outputs.write(ConvergenceFile.NAME, ConvergenceFile.text(parameters, analysis.rows()));
    outputs.stream(ErrorsFile.NAME, out -> ErrorsFile.write(out, parameters, analysis.history()));
    if (!analysis.curves().isEmpty()) {
      outputs.write(CurveErrorsFile.NAME, CurveErrorsFile.text(parameters, analysis.curves()));
    }
    writeTables(job, analysis, outputs);
  }

  @Override
  public String result(Job job) {
    return job.text(TERMINAL_TABLE) + "\n";
  }

  private static void writeTables(Job job, Analysis analysis, Outputs outputs) {
    Case definition = job.definition();
    double end = definition.end();
    boolean worst = definition.atWorstStep();
    List<Table> brief = new ArrayList<>(ConvergenceTables.of(analysis.rows(), end, worst));
    List<Table> full = new ArrayList<>(ConvergenceTables.inAllNorms(analysis.rows(), end, worst));
    List<Table> others = new ArrayList<>();
    if (!analysis.single().isEmpty()) {
      others.add(SolutionTable.of(analysis.single(), RunsFile.read(job.path(RunsFile.NAME)), end));
    }
    if (!analysis.curves().isEmpty()) {
      others.add(CurveErrorTable.of(analysis.curves()));
    }
    brief.addAll(others);
    full.addAll(others);
    List<String> notes = Notes.of(analysis);
    outputs.write(ConvergenceFile.NOTES, notes.isEmpty() ? "" : String.join("\n", notes) + "\n");
    outputs.write(TERMINAL_TABLE, Terminal.write(definition.title(), brief, notes));
    outputs.write("convergence.md", Markdown.write(definition.title(), full, notes));
    outputs.write("convergence.tex", Latex.write(definition.title(), full));
  }
}

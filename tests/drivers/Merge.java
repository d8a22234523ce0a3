import com.android.manifmerger.*;
import com.android.utils.StdLogger;
import java.io.File;

/** Merges an app's manifest with a source set's, as a build does. */
public class Merge {
  public static void main(String[] args) throws Exception {
    ManifestMerger2.Invoker<?> merger = ManifestMerger2.newMerger(
        new File(args[0]), new StdLogger(StdLogger.Level.ERROR), ManifestMerger2.MergeType.APPLICATION);
    merger.addFlavorAndBuildTypeManifest(new File(args[1]));
    MergingReport report = merger.merge();
    if (report.getResult().isError()) throw new IllegalStateException(report.getLoggingRecords().toString());
    System.out.println(report.getMergedDocument(MergingReport.MergedManifestKind.MERGED));
  }
}

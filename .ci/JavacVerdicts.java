import com.sun.source.util.JavacTask;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Prints a line for each file: the code of the first error that javac's parser finds, or nothing. */
public class JavacVerdicts {
    public static void main(String[] paths) throws Exception {
        var javac = ToolProvider.getSystemJavaCompiler();
        var manager = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        for (var path : paths) {
            var said = new DiagnosticCollector<JavaFileObject>();
            ((JavacTask) javac.getTask(null, manager, said, List.of("-proc:none"), null, manager.getJavaFileObjects(path))).parse();
            var errors = said.getDiagnostics().stream().filter(it -> it.getKind() == Diagnostic.Kind.ERROR);
            System.out.println(errors.map(Diagnostic::getCode).findFirst().orElse(""));
        }
    }
}

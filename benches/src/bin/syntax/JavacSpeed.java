import com.sun.tools.javac.file.JavacFileManager;
import com.sun.tools.javac.parser.ParserFactory;
import com.sun.tools.javac.util.Context;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;

/** Takes a number of rounds and some files, and prints the seconds that each round of parsing them takes. */
public class JavacSpeed {
    static volatile Object kept;

    public static void main(String[] arguments) throws Exception {
        var texts = new ArrayList<CharBuffer>();
        for (int index = 1; index < arguments.length; index++) {
            texts.add(CharBuffer.wrap((Files.readString(Path.of(arguments[index])) + "\n").toCharArray()));
        }
        var context = new Context();
        JavacFileManager.preRegister(context);
        var parsers = ParserFactory.instance(context);
        for (int round = Integer.parseInt(arguments[0]); round > 0; round--) {
            long start = System.nanoTime();
            for (var text : texts) {
                // Its quickest way: it keeps no comments, no ends of nodes and no map of lines.
                kept = parsers.newParser(text.duplicate(), false, false, false, true).parseCompilationUnit();
            }
            System.out.println((System.nanoTime() - start) / 1e9);
        }
    }
}

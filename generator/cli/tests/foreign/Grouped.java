import java.nio.file.*;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.tool.Grammar;

/** Prints how ANTLR groups each line of `input` as an `expr` of `g.g4`. */
class Grouped {
    static String grouped(ParseTree node) {
        var text = new StringBuilder();
        for (int at = 0; at < node.getChildCount(); at++) text.append(grouped(node.getChild(at)));
        return node.getChildCount() == 0 ? node.getText() : node.getChildCount() == 1 ? "" + text : "(" + text + ")";
    }

    public static void main(String[] arguments) throws Exception {
        var grammar = new Grammar(Files.readString(Path.of("g.g4")));
        for (String line : Files.readAllLines(Path.of("input"))) {
            var tokens = new CommonTokenStream(grammar.createLexerInterpreter(CharStreams.fromString(line)));
            System.out.println(grouped(grammar.createParserInterpreter(tokens).parse(grammar.getRule("expr").index)));
        }
    }
}

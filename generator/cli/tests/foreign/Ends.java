import java.nio.file.*;
import org.antlr.v4.runtime.*;
import org.antlr.v4.tool.LexerGrammar;

/** Prints where each token of `input` ends, by the lexer `g.g4`. */
class Ends {
    public static void main(String[] arguments) throws Exception {
        var grammar = new LexerGrammar(Files.readString(Path.of("g.g4")));
        for (Token token : grammar.createLexerInterpreter(CharStreams.fromFileName("input")).getAllTokens()) {
            System.out.println(token.getStopIndex() + 1);
        }
    }
}

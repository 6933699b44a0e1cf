import { nestedScript } from "./nested-scripts.ts";
import * as quote from "./quoters.ts";
import { protect, type Quoter, type Slot, spell, type Token } from "./slot.ts";

const MAX_NESTING = 64;
const ENDS_WORD = " \t\n;&|()<>";
const LEADS_TO_COMMAND = /^(if|then|else|elif|do|while|until|!|\{)$/;

interface Word {
  /** What the program receives, with its quotes removed. */
  readonly text: Token[];
  /** Slots inside expansions, which may reach the program in a form that we cannot know. */
  readonly expanded: Token[];
  quoted: boolean;
}

interface HereDocument {
  readonly closer: string;
  readonly expands: boolean;
  readonly stripsTabs: boolean;
}

/** Reads a line as a POSIX shell would, and gives each slot the quoters for where it stands. */
export function planQuoting(tokens: readonly Token[], depth = 0) {
  if (tokens.some((token) => typeof token !== "string")) new Reader(tokens, depth).commands();
}

const newWord = (): Word => ({ text: [], expanded: [], quoted: false });

class Reader {
  #at = 0;
  readonly #hereDocuments: HereDocument[] = [];

  constructor(
    private readonly tokens: readonly Token[],
    private depth: number,
  ) {}

  /** Reads to the end, or past the `)` that closes a substitution. */
  commands(inSubstitution = false) {
    let words: Word[] = [];
    // A `case` pattern ends in a `)` that nothing opened.
    const open: ("(" | "case")[] = [];
    const endCommand = () => {
      this.#planNestedScript(words);
      words = [];
    };
    while (this.#more()) {
      if (this.#take(" ") || this.#take("\t") || this.#take("\\\n")) continue;
      if (this.#take("#")) protect(this.#until("\n"), quote.inComment);
      else if (this.#sees("<") || this.#sees(">")) this.#redirection();
      else if (this.#take("\n")) {
        endCommand();
        for (const document of this.#hereDocuments.splice(0)) this.#hereDocument(document);
      } else if (this.#take(";") || this.#take("&") || this.#take("|")) endCommand();
      else if (this.#take("(")) {
        endCommand();
        open.push("(");
      } else if (this.#take(")")) {
        endCommand();
        if (open.at(-1) === "(") open.pop();
        else if (open.length === 0 && inSubstitution) return;
      } else {
        const word = this.#word();
        const keyword = word.quoted || words.length > 0 ? "" : spell(word.text);
        if (keyword === "case") open.push("case");
        if (keyword === "esac" && open.at(-1) === "case") open.pop();
        const isDescriptor = /^\d$/.test(spell(word.text)) && (this.#sees("<") || this.#sees(">"));
        if (!LEADS_TO_COMMAND.test(keyword) && !isDescriptor) words.push(word);
      }
    }
    endCommand();
  }

  #planNestedScript(words: readonly Word[]) {
    const range = nestedScript(words.map((word) => spell(word.text)));
    if (!range) return;
    const script = words.slice(range.from, range.to);
    const unknowable = quote.onlyHarmless("in an expansion whose result a second shell runs");
    for (const word of script) protect(word.expanded, unknowable);
    const text = script.flatMap((word) => [...word.text, " "]);
    this.#nested(() => planQuoting(text, this.depth));
  }

  #redirection() {
    if (this.#take("<(") || this.#take(">(")) return this.#nested(() => this.commands(true));
    const operator = ["<<<", "<<-", "<<", ">>", ">&", "<&", ">|", "<>", "<", ">"].find((text) =>
      this.#take(text),
    );
    while (this.#take(" ") || this.#take("\t"));
    const target = this.#word();
    if (operator !== "<<" && operator !== "<<-") return;
    const closer = spell(target.text);
    this.#hereDocuments.push({ closer, expands: !target.quoted, stripsTabs: operator === "<<-" });
  }

  #hereDocument({ closer, expands, stripsTabs }: HereDocument) {
    const body: Token[] = [];
    while (this.#more()) {
      const line = this.#until("\n");
      this.#take("\n");
      if ((stripsTabs ? spell(line).replace(/^\t+/, "") : spell(line)) === closer) break;
      for (const [index, token] of line.entries()) {
        if (typeof token === "string") continue;
        const beside = { before: spell(line.slice(0, index)), after: spell(line.slice(index + 1)) };
        token.quoters.push(quote.inHereDocument(beside, closer));
      }
      body.push(...line, "\n");
    }
    if (expands) new Reader(body, this.depth).#expandingText(newWord(), undefined);
  }

  #word(enders = ENDS_WORD, word = newWord()) {
    while (this.#more() && ![...enders].some((character) => this.#sees(character))) {
      if (this.#take("\\\n")) continue;
      if (this.#take("\\")) {
        word.quoted = true;
        // A line break cancels the backslash, which would otherwise escape our opening quote.
        this.#copy(word, (text) => `\n${quote.bare(text)}`);
      } else if (this.#take("'")) {
        word.quoted = true;
        while (this.#more() && !this.#take("'")) this.#copy(word, quote.inSingleQuotes);
      } else if (this.#take("$'")) {
        while (this.#more() && !this.#take("'")) {
          const escaped = this.#take("\\");
          this.#copy(word, (text) => (escaped ? "\\" : "") + quote.inDollarQuotes(text));
        }
      } else if (this.#take('"')) {
        word.quoted = true;
        this.#expandingText(word, '"');
      } else if (!this.#expansion(word, quote.bare)) this.#copy(word, quote.bare);
    }
    return word;
  }

  /** The inside of double quotes or, with no `closer`, of a here-document. */
  #expandingText(word: Word, closer: '"' | undefined) {
    const quoter = closer ? quote.inDoubleQuotes : quote.inBackticks;
    while (this.#more() && !(closer && this.#take(closer))) {
      if (this.#take("\\\n")) continue;
      if (this.#take("\\")) {
        const escapable = [...`$\`\\${closer ?? ""}`].some((character) => this.#sees(character));
        if (!escapable) word.text.push("\\");
        this.#copy(word, (text) => `\\${quoter(text)}`);
      } else if (!this.#expansion(word, quoter)) this.#copy(word, quoter);
    }
  }

  /** Reads whatever starts with `$` or a backtick, if that comes next. */
  #expansion(word: Word, quoter: Quoter) {
    const start = this.#at;
    if (this.#take("$((")) this.#arithmetic();
    else if (this.#take("$(")) this.#nested(() => this.commands(true));
    else if (this.#take("${")) this.#nested(() => this.#parameter(quoter));
    else if (this.#take("`")) this.#backticks(quoter === quote.inDoubleQuotes);
    else if (this.#take("$")) return this.#variable(word, quoter);
    else return false;
    const source = this.tokens.slice(start, this.#at);
    word.expanded.push(...source);
    word.text.push(...(spell(source) === "${SHELL}" ? "$SHELL" : "_"));
    return true;
  }

  #variable(word: Word, quoter: Quoter) {
    const name = this.#take("$") ? "$" : this.#takeWhile(/\w/);
    word.text.push("$", ...name);
    if (!this.#slot()) return true;
    // `${0:+}` is always empty. It keeps the value from becoming (part of) a variable's name.
    if (name === "") this.#copy(word, (text) => `{0:+}${quoter(`$${text}`)}`);
    else if (quoter !== quote.bare) this.#copy(word, (text) => `\${0:+}${quoter(text)}`);
    return true;
  }

  #parameter(quoter: Quoter) {
    this.#takeWhile(/\w/);
    const givesDefault = [":-", ":+", ":=", "-", "+", "="].some((text) => this.#take(text));
    const word = newWord();
    if (givesDefault && quoter === quote.bare) this.#word("}", word);
    const unquotable = quote.onlyHarmless("inside ${...}");
    const direct: Quoter =
      givesDefault && quoter === quote.inDoubleQuotes
        ? (text) => `"${quote.inDoubleQuotes(text)}"`
        : unquotable;
    while (this.#more() && !this.#take("}")) {
      if (this.#take("\\")) this.#copy(word, (text) => `\n${direct(text)}`);
      else if (this.#take('"')) this.#expandingText(word, '"');
      else if (!givesDefault && this.#take("'")) {
        while (this.#more() && !this.#take("'")) this.#copy(word, unquotable);
      } else if (!this.#expansion(word, unquotable)) this.#copy(word, direct);
    }
  }

  #arithmetic() {
    for (let open = 2; open > 0 && this.#more(); ) {
      if (this.#take("(")) open++;
      else if (this.#take(")")) open--;
      else this.#copy(newWord(), quote.inArithmetic);
    }
  }

  #backticks(inDoubleQuotes: boolean) {
    const script = newWord();
    const quoter = inDoubleQuotes ? quote.inDoubleQuotes : quote.inBackticks;
    const escapable = [..."$`\\", ...(inDoubleQuotes ? '"' : "")];
    while (this.#more() && !this.#take("`")) {
      const escaped = this.#take("\\");
      if (escaped && !escapable.some((character) => this.#sees(character))) script.text.push("\\");
      this.#copy(script, (text) => (escaped ? "\\" : "") + quoter(text));
    }
    this.#nested(() => planQuoting(script.text, this.depth));
  }

  #nested(read: () => void) {
    if (++this.depth > MAX_NESTING) {
      throw new Error(`The shell line nests more than ${MAX_NESTING} levels deep.`);
    }
    read();
    this.depth--;
  }

  /** Moves one token into the word. If it is a slot, it needs `quoter` here. */
  #copy(word: Word, quoter: Quoter) {
    this.#slot()?.quoters.push(quoter);
    const token = this.tokens[this.#at++];
    if (token !== undefined) word.text.push(token);
  }

  #slot(): Slot | undefined {
    const token = this.tokens[this.#at];
    return typeof token === "object" ? token : undefined;
  }

  #more() {
    return this.#at < this.tokens.length;
  }

  #sees(text: string) {
    return [...text].every((character, index) => this.tokens[this.#at + index] === character);
  }

  #take(text: string) {
    const seen = this.#sees(text);
    if (seen) this.#at += text.length;
    return seen;
  }

  #takeWhile(pattern: RegExp) {
    const start = this.#at;
    while (pattern.test(spell(this.tokens.slice(this.#at, this.#at + 1)))) this.#at++;
    return spell(this.tokens.slice(start, this.#at));
  }

  #until(character: string) {
    const start = this.#at;
    while (this.#more() && !this.#sees(character)) this.#at++;
    return this.tokens.slice(start, this.#at);
  }
}

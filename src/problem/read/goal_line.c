#include "problem/read/goal_line.h"

#include "base/i18n.h"
#include "problem/read/function_names.h"
#include "problem/read/prose.h"

/* The line begins at `keyword`, once the search has succeeded. */
typedef struct {
    TokenLine line;
    Token *keyword;
} GoalLine;

static Keyword goal_named(const Token *word)
{
    if (token_is_min_or_max(word))
        return word->keyword;
    if (token_is_one_of(word,
                        " minimum minimizes minimises minimizing minimising minimerar minsta smallest "))
        return KEYWORD_MIN;
    if (token_is_one_of(word,
                        " maximum maximizes maximises maximizing maximising maximerar största largest "))
        return KEYWORD_MAX;
    return KEYWORD_NONE;
}

/* Whether it is the function, as in max(x, y). */
static bool is_call(const Token *word)
{
    const Token *close = word->is_function ? token_closing(word + 1) : NULL;
    return close && run_find((Run){word, close}, TOKEN_COMMA) && !run_has_relation((Run){word, close});
}

/* Whether the tokens could be a label or the beginning of a sentence, as "(P)" and "z* =" are. */
static bool is_preamble(Run run)
{
    for (const Token *token = run.first; token < run.end; token++) {
        bool is_hyphen = token->kind == TOKEN_MINUS && token > run.first && !token->spaced;
        if (token->keyword == KEYWORD_LET || token->kind == TOKEN_PLUS ||
            (token->kind == TOKEN_MINUS && !is_hyphen) ||
            (token_is_relation(token) && (token->kind != TOKEN_EQUAL || token + 1 < run.end)))
            return false;
    }
    return run_length(run) == 0 || run.end[-1].kind != TOKEN_NUMBER;
}

static bool only_announces(TokenLine line)
{
    for (const Token *token = line.first; token < line.end; token++)
        if (token_is_infix(token) || token_is_letter(token) ||
            (token->kind == TOKEN_WORD && strpbrk(token->text, G_CSET_DIGITS)))
            return false;
    return true;
}

/* Brings the keyword of `\underset{x}{\min}` and of `3x + 5y → max` to the front. */
static void bring_keyword_forward(TokenLine line)
{
    for (Token *token = line.first; token < line.end; token++) {
        Token *close = token->kind == TOKEN_SUBSCRIPT && *token->text ? closing_bracket(token + 1) : NULL;
        if (close && token_is_min_or_max(close + 1)) {
            close[1].span.start = token->span.start;
            rotate_tokens(token, close + 1, close + 2);
            return;
        }
        if (token->kind == TOKEN_ARROW && token_is_min_or_max(token + 1)) {
            Span start = {line.first->span.start, line.first->span.start};
            drop_tokens(token, token + 1);
            rotate_tokens(line.first, token + 1, token + 2);
            line.first->span = start;
            line.first[1].spaced = true;
            return;
        }
    }
}

/* "Find the point on the plane g = 0 that minimizes f" becomes "minimizes f on the plane g = 0". */
static void bring_clause_forward(Transcript *transcript)
{
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        if (line.end->kind != TOKEN_SUBJECT_TO ||
            !token_is_one_of(line.first, " find determine bestäm finn ") ||
            !token_is_one_of(line.end - 1, " point points punkt punkten punkter "))
            continue;
        TokenLine rest = line_after(line);
        for (Token *word = rest.first; word + 2 < rest.end; word++)
            if (token_is_one_of(word, " that which som ") && goal_named(word + 1) != KEYWORD_NONE &&
                run_has_relation((Run){rest.first, word})) {
                drop_tokens(word, word + 1);
                drop_tokens(line.first, line.end);
                rotate_tokens(line.end, word + 1, rest.end);
                return;
            }
    }
}

static void refuse_both_goals(Transcript *transcript, const Token *keyword)
{
    const Token *other = keyword + 1;
    while (token_is_one_of(other, " and och the det value values värde värdet ") ||
           other->kind == TOKEN_DIVIDE)
        other++;
    if (other > keyword + 1 && goal_named(other) != KEYWORD_NONE &&
        goal_named(other) != goal_named(keyword) && (other[-1].kind == TOKEN_DIVIDE || !is_call(other)))
        transcript->refusal =
            (Remark){.span = span_join(keyword->span, other->span),
                     .text = _("this asks for both a maximum and a minimum; keep one of them at a time")};
}

static GoalLine find_goal(const Transcript *transcript)
{
    GoalLine inside = {0};
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        if (!line_is_mathematics(line))
            continue;
        bring_keyword_forward(line);
        if (token_is_min_or_max(line.first) && !token_is_relation(line.first + 1))
            return (GoalLine){line, line.first};
        bool solves = line.first->keyword == KEYWORD_SOLVE || line.first->keyword == KEYWORD_FIT;
        bool is_sentence = token_is_plain_word(line.first + 1) || line.first[1].kind == TOKEN_COLON ||
                           (line.first[1].kind == TOKEN_SUBJECT_TO && token_is_plain_word(line.first + 2));
        if (solves && !is_sentence)
            return (GoalLine){0};
        for (Token *word = line.first; word < line.end; word++) {
            if (goal_named(word) == KEYWORD_NONE)
                continue;
            bool is_better = !inside.keyword || only_announces(inside.line);
            if (is_better && !is_call(word) && !token_is_relation(word + 1) &&
                is_preamble((Run){line.first, word}))
                inside = (GoalLine){line, word};
            break;
        }
    }
    return inside;
}

static bool is_heading(TokenLine line, GHashTable *names)
{
    int words = 0;
    for (const Token *token = line.first; token < line.end; token++) {
        bool is_hyphen = token->kind == TOKEN_MINUS && token_is_plain_word(token + 1);
        bool is_name = token->kind == TOKEN_WORD && g_hash_table_contains(names, token->text) &&
                       !token_is_min_or_max(token) && !token_is_one_of(token, " a i the ");
        bool declares = token_declares(token) && !token_is_plain_word(token + 1);
        if ((token_is_infix(token) && !is_hyphen) || token->kind == TOKEN_ELEMENT_OF || is_name || declares ||
            token->kind == TOKEN_EVERY_VARIABLE)
            return false;
        words += token_is_plain_word(token);
    }
    bool may_be_setting = line.first[1].kind == TOKEN_COLON && line.end - line.first > 2;
    return words > 0 && !may_be_setting;
}

static void remove_headings(Transcript *transcript, GoalLine goal, GHashTable *names)
{
    for (TokenLine line = transcript_first_line(transcript); line.first < goal.line.first;
         line = line_after(line)) {
        if (!line_is_mathematics(line) || !is_heading(line, names) ||
            line.first[line.end - line.first - 1].kind == TOKEN_COMMA)
            continue;
        Span span = run_span(line_run(line));
        if (line.end[-1].kind != TOKEN_COLON &&
            !(line.first + 1 == line.end && line.end->kind == TOKEN_SUBJECT_TO))
            transcript_remark(transcript, span,
                              arena_printf(transcript->arena, _("“%s” is read as a heading"),
                                           text_quote(transcript->arena, transcript->text, span)));
        /* The "with" of "Solve with the simplex method" begins no constraints. */
        bool follows_with = line.first > (Token *)transcript->tokens->data &&
                            line.first[-1].kind == TOKEN_SUBJECT_TO &&
                            g_str_equal(line.first[-1].text, "with");
        drop_tokens(line.first - follows_with, line.end);
    }
}

/* What stands under min only names the variables, or else it goes last among the constraints. */
static void place_domain(Transcript *transcript, Token *first, Token *end)
{
    Run domain = {first, end};
    const Token *set = run_find(domain, TOKEN_SET),
                *last = &g_array_index(transcript->tokens, Token, transcript->tokens->len - 1);
    bool is_all_space = set && set + 1 == end && g_str_has_prefix(set->text, "R ") &&
                        !run_has_relation((Run){first, set - 1});
    if (run_has_relation(domain) && !is_all_space) {
        transcript_insert_mark(transcript, last, TOKEN_NEWLINE);
        transcript_insert_mark(transcript, last, TOKEN_SUBJECT_TO);
        for (const Token *token = first; token < end; token++)
            transcript_insert(transcript, last, *token);
    }
    drop_tokens(first, end);
}

/* Returns the token after `x, y` or `x ∈ ℝ²`, or `first` if neither stands there. */
static Token *after_variables(Token *first)
{
    if (first->kind != TOKEN_WORD || token_is_plain_word(first) || first->is_function)
        return first;
    Token *token = first + 1;
    while (token->kind == TOKEN_COMMA && token[1].kind == TOKEN_WORD)
        token += 2;
    if (token->kind == TOKEN_ELEMENT_OF && token[1].kind == TOKEN_SET)
        return token + 2;
    if (token->kind == TOKEN_ELEMENT_OF && closing_bracket(token + 1))
        return closing_bracket(token + 1) + 1;
    return token_is_relation(token) && token->kind != TOKEN_EQUAL && !token->spaced &&
                   token[1].kind == TOKEN_NUMBER
               ? token + 2
               : token;
}

/* Takes away the x of min_x, also where a PDF has put it on the line. Returns the token after it. */
static Token *remove_subscript(Transcript *transcript, Token *first, GHashTable *names)
{
    if (first->kind == TOKEN_SUBSCRIPT) {
        Token *close = closing_bracket(first + 1), *end = close ? close : after_variables(first + 1);
        place_domain(transcript, first + 1 + (close != NULL), end);
        drop_tokens(first, end + (close != NULL));
        return end + (close != NULL);
    }
    bool is_announced = first->kind == TOKEN_SUBJECT_TO &&
                        token_is_one_of(&(Token){.kind = TOKEN_WORD, .text = first->text}, " over över ");
    Token *start = first + is_announced, *end = after_variables(start);
    bool is_vector =
        end == start + 1 && g_hash_table_contains(names, arena_printf(transcript->arena, "%s1", start->text));
    bool operand_follows =
        end->kind == TOKEN_NEWLINE || end->kind == TOKEN_COLON ||
        (end->spaced && (end->kind == TOKEN_MINUS ? !end[1].spaced : !token_is_infix(end)) &&
         !token_ends_line(end) && end->kind != TOKEN_SUBJECT_TO);
    bool is_alone =
        end->kind == TOKEN_NEWLINE &&
        (run_has_relation(line_run(line_next_written((TokenLine){first, end}))) && end[2].kind != TOKEN_OPEN);
    bool is_named = end == start + 1 && end->kind == TOKEN_WORD && end->spaced && end[1].kind == TOKEN_OPEN &&
                    token_is_one_of(end, " f ");
    if (end == start || !operand_follows ||
        (!is_announced && end == start + 1 && (is_alone || !(is_vector || is_named))))
        return first;
    place_domain(transcript, start, end);
    drop_tokens(first, end);
    return end;
}

/* Returns the token after words such as "daily profit", which only say what the formula after them is. */
static Token *after_quantity(const Transcript *transcript, Token *first)
{
    static const char quantities[] =
        "^(costs?|profits?|revenues?|income|variance|risk|return|utility|area|volume|weight|time|energy|entropy|"
        "loss|error|distance|length|perimeter|output|expression|"
        "\\S*(kostnad|vinst|intäkt|täckningsbidrag|varians|risk|avkastning|nytta|area|volym|vikt|tid|energi|"
        "entropi|förlust|avstånd|längd|omkrets|uttryck)(n|en|et|er|erna)?) $";
    static const char kinds[] =
        " the total daily weekly monthly annual expected net surface production transport "
        "transportation shipping portfolio den det totala sammanlagda förväntade dagliga ";
    Token *noun = first;
    while (token_is_one_of(noun, kinds) && token_is_plain_word(noun + 1) && occurs_once(transcript, noun))
        noun++;
    const Token *next = noun + 1;
    bool formula_follows = token_is_plain_word(noun) && next->spaced &&
                           (next->kind == TOKEN_NUMBER || next->kind == TOKEN_FRACTION ||
                            next->kind == TOKEN_FRAC || next->kind == TOKEN_SUM ||
                            (next->kind == TOKEN_OPEN && closing_bracket(noun + 1) &&
                             closing_bracket(noun + 1)[1].kind != TOKEN_EQUAL) ||
                            (next->kind == TOKEN_WORD && next[1].kind != TOKEN_EQUAL &&
                             (!token_is_plain_word(next) || !next->text[strspn(next->text, "xyz")])));
    return formula_follows && mentions((Run){noun, next}, quantities) && occurs_once(transcript, noun)
               ? noun + 1
               : first;
}

/* The exponent is in brackets where it was written ² or ^{2}. */
static bool ends_in_square(Run run)
{
    int brackets = run_length(run) > 0 && token_nesting(run.end - 1) < 0;
    if (run_length(run) < 3 + 2 * brackets)
        return false;
    const Token *exponent = run.end - 1 - brackets;
    return exponent[-1 - brackets].kind == TOKEN_CARET &&
           mentions((Run){exponent, exponent + 1}, "^2\\.? $") &&
           (!brackets || token_nesting(exponent - 1) > 0);
}

/* Whether the formula that begins the run is a sum whose terms all end in ^2. */
static bool is_sum_of_squares(Run run)
{
    for (const Token *token = run.first;; token++) {
        bool ends = token >= run.end || token->kind == TOKEN_DOT;
        if (ends || token->kind == TOKEN_PLUS) {
            if (!ends_in_square((Run){run.first, token}))
                return false;
            if (ends)
                return true;
        } else if (token_is_punctuation(token) || token->kind == TOKEN_MINUS || token_is_relation(token) ||
                   token_is_plain_word(token)) {
            return false;
        }
        token = token_closing(token) ? token_closing(token) : token;
    }
}

/* Returns the token after "the sum of squares", if the squares are written out after it. */
static Token *after_words_for_squares(const Transcript *transcript, Token *first, const Token *end)
{
    static const char words[] =
        "^(the )?((sum|" SUM_OF_ENTRIES ") of (the )?squares|squared distance|kvadratsumman) $";
    enum { MOST_WORDS = 5 };
    for (Token *last = first; last < end && last < first + MOST_WORDS; last++)
        if (mentions((Run){first, last + 1}, words) && occurs_once(transcript, last) &&
            is_sum_of_squares((Run){last + 1, end}))
            return last + 1;
    return first;
}

/* Takes away the "for the data" that ends an objective above its table. */
static void remove_reference_to_data(const Transcript *transcript, TokenLine line)
{
    static const char words[] = "^(for|using|till) (the )?(following |följande )?"
                                "(data|measurements|mätdata|mätvärdena) (below |nedan )?$";
    enum { MOST_WORDS = 5 };
    const Token *end = line.end - (line.end > line.first && line.end[-1].kind == TOKEN_COLON);
    for (Token *first = line.first + MAX(1, end - line.first - MOST_WORDS); first < end; first++)
        if (token_ends_operand(first - 1) && mentions((Run){first, end}, words) &&
            occurs_once(transcript, end - 1)) {
            drop_tokens(first, line.end);
            return;
        }
}

/* Takes away "the value of the function", and a word such as "profit" that only says what the next line is.
 */
static Token *remove_filler(const Transcript *transcript, TokenLine line, GHashTable *names)
{
    static const char filler[] =
        " the of value values function objective following total värde värdet av för till "
        "funktionen målfunktionen följande totala ";
    Token *token =
        after_words_for_squares(transcript, line.first + (line.first->kind == TOKEN_COLON), line.end);
    while ((token_is_one_of(token, filler) || (token->kind == TOKEN_FOR_ALL && token->swedish)) &&
           (token[1].kind == TOKEN_WORD || token[1].kind == TOKEN_NUMBER || token[1].kind == TOKEN_FOR_ALL ||
            (token_is_one_of(token, " of av function funktionen ") &&
             (token[1].kind == TOKEN_OPEN || (token[1].kind == TOKEN_MINUS && !token[2].spaced)))))
        token++;
    token = after_quantity(transcript, token);
    Token *end = token;
    while (token_is_plain_word(end) && !g_hash_table_contains(names, end->text))
        end++;
    TokenLine next = line_next_written(line);
    if (end == line.end && end->kind == TOKEN_NEWLINE && next.first && next.first[-1].kind == TOKEN_NEWLINE &&
        line_is_mathematics(next) && !run_find(line_run(next), TOKEN_AT_MOST) &&
        !run_find(line_run(next), TOKEN_AT_LEAST))
        token = end;
    drop_tokens(line.first, token);
    return token;
}

/* Returns the colon or the bar of {x : …}, or NULL. */
static Token *find_set_separator(Token *open)
{
    Token *close = open->kind == TOKEN_OPEN_BRACE ? closing_bracket(open) : NULL, *bar = NULL;
    int bars = 0;
    for (Token *token = open + 1; close && token < close; token++) {
        if (token->kind == TOKEN_COLON || token->kind == TOKEN_SUBJECT_TO || token->kind == TOKEN_SEMICOLON)
            return run_has_relation((Run){token, close}) ? token : NULL;
        bool follows_term = token > open + 1 && !token_is_infix(token - 1) && token[-1].kind != TOKEN_NUMBER;
        if (token->kind == TOKEN_BAR && !bar && bars % 2 == 0 && token->spaced == token[1].spaced &&
            (token->spaced || follows_term))
            bar = token;
        bars += token->kind == TOKEN_BAR;
        token = closing_bracket(token) ? closing_bracket(token) : token;
    }
    return bar && bars % 2 == 1 && run_has_relation((Run){bar, close}) ? bar : NULL;
}

/* Returns where `x` or `(x, y)` begins, which ends before `in`. */
static Token *subject_before(Token *in, const Token *tokens)
{
    Token *first = in - 1;
    if (first->kind == TOKEN_CLOSE)
        while (first > tokens && first->kind != TOKEN_OPEN)
            first--;
    return first;
}

/* x ∈ {x : g ≤ 0} becomes g ≤ 0, and so do x ∈ X and X = {x : g ≤ 0} together. */
static void open_sets(Transcript *transcript)
{
    enum { MAX_SETS = 16 };
    Token *tokens = (Token *)transcript->tokens->data;
    int sets = 0;
    for (Token *open = tokens; open->kind != TOKEN_END && sets < MAX_SETS; open++) {
        bool is_named = open - tokens >= 2 && open[-1].kind == TOKEN_EQUAL && open[-2].kind == TOKEN_WORD;
        bool is_used = open - tokens >= 2 && open[-1].kind == TOKEN_ELEMENT_OF;
        Token *separator = is_named || is_used ? find_set_separator(open) : NULL;
        if (!separator)
            continue;
        sets++;
        const char *name = open[-2].text;
        for (Token *in = tokens + 1; is_named && in->kind != TOKEN_END; in++)
            if ((in->kind == TOKEN_ELEMENT_OF || in->keyword == KEYWORD_IN) && token_is_word(in + 1, name)) {
                is_used = true;
                drop_tokens(subject_before(in, tokens), in + 2);
            }
        if (!is_used)
            continue;
        Token *close = closing_bracket(open), *first = is_named ? open - 2 : subject_before(open - 1, tokens);
        first -= first > tokens && first[-1].keyword == KEYWORD_LET;
        drop_tokens(close, close + 1);
        const Token *set = run_find((Run){open, separator}, TOKEN_SET);
        bool says_more = set ? !g_str_has_prefix(set->text, "R ") : run_has_relation((Run){open, separator});
        drop_tokens(first, says_more ? open + 1 : separator + 1);
        if (says_more)
            separator->kind = TOKEN_SEMICOLON;
    }
}

static void begin_constraints(Token *token)
{
    *token = (Token){.kind = TOKEN_SUBJECT_TO, .span = token->span, .text = ""};
}

/* "on the interval [0, 1]" bounds the one variable. Returns whether such a phrase begins at the word. */
static bool read_interval_phrase(Transcript *transcript, Token *word)
{
    bool joins = token_is_one_of(word, " on in på i ") || word->kind == TOKEN_SUBJECT_TO;
    Token *open = word + 1;
    while (joins && token_is_one_of(open, " the closed interval box intervallet det slutna "))
        open++;
    const Token *close = joins && (open->kind == TOKEN_OPEN_SQUARE ||
                                   (open->kind == TOKEN_OPEN && open->spaced && token_is_plain_word(word)))
                             ? token_closing(open)
                             : NULL;
    if (!close || token_is_relation(close + 1) || (word->kind == TOKEN_SUBJECT_TO && !*word->text) ||
        !(run_find((Run){open, close}, TOKEN_COMMA) || run_find((Run){open, close}, TOKEN_SEMICOLON)))
        return false;
    transcript_insert(transcript, open,
                      (Token){.kind = TOKEN_EVERY_VARIABLE, .span = word->span, .text = "on"});
    transcript_insert_mark(transcript, open, TOKEN_ELEMENT_OF);
    begin_constraints(word);
    drop_tokens(word + 1, open);
    return true;
}

static bool states_constraint(Run run)
{
    return run_has_relation(run) || (run_length(run) > 0 && token_declares(run.end - 1)) ||
           (run_length(run) > 2 && run.first[2].keyword == KEYWORD_IN);
}

static GHashTable *names_of_constraints(const Transcript *transcript, TokenLine objective)
{
    GHashTable *names = arena_name_table(transcript->arena);
    const Token *sign = run_find(line_run(objective), TOKEN_EQUAL);
    for (const Token *token = sign ? sign : objective.end; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_WORD)
            g_hash_table_add(names, (char *)token->text);
    return names;
}

static void split_off_constraints(Transcript *transcript, TokenLine line, GHashTable *names)
{
    if (line.first->kind == TOKEN_OPEN_BRACE && closing_bracket(line.first) == line.end - 1 &&
        !find_set_separator(line.first) && run_has_relation(line_run(line))) {
        drop_tokens(line.first, line.first + 1); /* Word puts all that follows min in brackets. */
        drop_tokens(line.end - 1, line.end);
    }
    for (Token *token = line.first; token < line.end; token++) {
        Token *separator = find_set_separator(token);
        if (separator) {
            Token *close = closing_bracket(token);
            drop_tokens(close, close + 1);
            drop_tokens(token, token + 1);
            begin_constraints(separator);
            return;
        }
        bool is_decimal_comma = token > line.first && token[-1].kind == TOKEN_NUMBER &&
                                token[1].kind == TOKEN_NUMBER && !token[1].spaced;
        bool parts = (token->kind == TOKEN_COMMA && !is_decimal_comma) || token->kind == TOKEN_SEMICOLON ||
                     token->kind == TOKEN_FOR_ALL;
        /* In "total cost, C = …", the words only explain the name. */
        bool explains = token > line.first && token_is_plain_word(token - 1) &&
                        !g_hash_table_contains(names, token[-1].text) && token_is_letter(token + 1) &&
                        token[2].kind == TOKEN_EQUAL;
        if (parts && !explains && !token->in_limits && states_constraint((Run){token, line.end})) {
            begin_constraints(token);
            return;
        }
        if (token > line.first && read_interval_phrase(transcript, token))
            return;
        if (token > line.first && token->kind == TOKEN_WORD && token->spaced &&
            token_ends_operand(token - 1) && token[1].kind == TOKEN_ELEMENT_OF && !token->in_limits) {
            transcript_insert_mark(transcript, token, TOKEN_SUBJECT_TO);
            return;
        }
        token = closing_bracket(token) ? closing_bracket(token) : token;
    }
    TokenLine next = line_next_written(line);
    if (line.end->kind == TOKEN_SUBJECT_TO)
        read_interval_phrase(transcript, line.end);
    else if (next.first)
        read_interval_phrase(transcript, next.first);
}

void normalize_goal_line(Transcript *transcript)
{
    open_sets(transcript);
    bring_clause_forward(transcript);
    transcript_settle(transcript);
    GoalLine goal = find_goal(transcript);
    if (goal.keyword) {
        GHashTable *names = transcript_names(transcript);
        refuse_both_goals(transcript, goal.keyword);
        remove_headings(transcript, goal, names);
        goal.keyword->keyword = goal_named(goal.keyword);
        drop_tokens(goal.line.first, goal.keyword);
        Token *first = remove_subscript(transcript, goal.keyword + 1, names);
        TokenLine rest = line_after((TokenLine){first - 1, first - 1});
        rest.first = remove_filler(transcript, rest, names);
        if (rest.first == rest.end && rest.end->kind == TOKEN_NEWLINE && line_next_written(rest).first)
            rest = line_next_written(rest);
        remove_reference_to_data(transcript, rest);
        split_off_constraints(transcript, rest, names_of_constraints(transcript, rest));
    }
    transcript_settle(transcript);
}

/* Returns where "(maximize)" or "is to be maximized" begins at the end of the line, or NULL. */
static Token *start_of_trailing_goal(TokenLine line, Keyword *goal)
{
    Token *word = line.end - 1;
    word -= word > line.first && token_is_punctuation(word);
    if (word - line.first > 3 && word->kind == TOKEN_CLOSE && word[-2].kind == TOKEN_OPEN) {
        *goal = goal_named(word - 1);
        return *goal != KEYWORD_NONE ? word - 2 : NULL;
    }
    *goal = token_is_one_of(word, " maximized maximised maximeras ") ? KEYWORD_MAX : KEYWORD_MIN;
    if (*goal == KEYWORD_MIN && !token_is_one_of(word, " minimized minimised minimeras "))
        return NULL;
    Token *first = word;
    while (first > line.first && token_is_one_of(first - 1, " is to be should ska skall "))
        first--;
    return first < word && first > line.first ? first : NULL;
}

void read_goal_after_formula(Transcript *transcript)
{
    Token *found = NULL, *end = NULL;
    Keyword goal = KEYWORD_NONE;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        if (!line_is_mathematics(line))
            continue;
        Keyword named = KEYWORD_NONE;
        Token *start = start_of_trailing_goal(line, &named);
        Run formula = {line.first, start ? start : line.end};
        for (const Token *word = formula.first; word < formula.end; word++)
            if (goal_named(word) != KEYWORD_NONE && !is_call(word))
                return;
        /* In `x <= 40 (max)` and `x = 40 (max)`, the word only explains a limit. */
        if (!start || run_find(formula, TOKEN_AT_MOST) || run_find(formula, TOKEN_AT_LEAST) ||
            (start[-1].kind == TOKEN_NUMBER && start - 1 > line.first && start[-2].kind == TOKEN_EQUAL))
            continue;
        if (found)
            return;
        found = start;
        end = line.end;
        goal = named;
    }
    if (!found)
        return;
    Span span = run_span((Run){found, end});
    drop_tokens(found, end);
    found[0] = (Token){.kind = TOKEN_ARROW, .span = span, .text = ""};
    found[1] = (Token){
        .kind = TOKEN_WORD, .keyword = goal, .span = span, .text = goal == KEYWORD_MAX ? "max" : "min"};
    transcript_settle(transcript);
}

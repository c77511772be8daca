#include "problem/read/sentences.h"

#include "base/i18n.h"
#include "problem/read/bare_tables.h"

static const char question_words[] =
    " solve find determine show prove verify check write state formulate compute calculate derive give use "
    "apply perform do carry draw sketch plot explain illustrate identify is are does can what which why how "
    "lös bestäm visa bevisa verifiera kontrollera skriv ställ teckna formulera beräkna härled ange använd "
    "utför gör genomför rita skissa förklara illustrera motivera avgör undersök finn hitta är vad vilka "
    "vilken vilket varför hur uppfyller hint ledning tips ";

static const char model_words[] =
    " fit model line curve function form polynomial parabola exponential quadratic equation law anpassa "
    "modell modellen linje linjen kurva kurvan funktion funktionen formen polynom polynomet parabel "
    "parabeln andragradspolynom sambandet ";

/* These words could change the problem, so a sentence that has one is never left out. */
#define KINDS "integ|heltal|binar|binär|whole|negativ|positiv"
#define BOUNDS "exceed|least(?![ -]squar)|most|överstig|högst|minst\\b|must|måste|equal|lika|between|mellan"

/* Here "s.t." and the like do not end a line. */
static TokenLine whole_line(Token *first)
{
    TokenLine line = {first, first};
    while (!token_ends_line(line.end))
        line.end++;
    return line;
}

static TokenLine first_whole_line(const Transcript *transcript)
{
    return whole_line((Token *)transcript->tokens->data);
}

static TokenLine next_whole_line(TokenLine line)
{
    return line.end->kind == TOKEN_END ? (TokenLine){0} : whole_line(line.end + 1);
}

static bool mentions(Run run, const char *pattern)
{
    g_autoptr(GString) words = g_string_new(NULL);
    for (const Token *token = run.first; token < run.end; token++)
        g_string_append_printf(words, "%s ", token->text);
    return g_regex_match_simple(pattern, words->str, G_REGEX_CASELESS, 0);
}

static int count_words(Run run)
{
    int count = 0;
    for (const Token *token = run.first; token < run.end; token++)
        count += token_is_plain_word(token);
    return count;
}

/* Whether it holds no formula, other than a point as in x = (1, 2). */
static bool is_prose(Run run)
{
    for (const Token *token = run.first; token < run.end; token++) {
        const Token *close = token_closing(token + (token->kind == TOKEN_EQUAL));
        if (close && close < run.end && !run_has_relation((Run){token + 1, close}) &&
            (token->kind != TOKEN_EQUAL || run_find((Run){token, close}, TOKEN_COMMA))) {
            token = close;
            continue;
        }
        bool is_hyphen = token->kind == TOKEN_MINUS && token > run.first && !token->spaced;
        if ((token_is_infix(token) && !is_hyphen && token->kind != TOKEN_CARET &&
             token->kind != TOKEN_TIMES) ||
            token->kind == TOKEN_ELEMENT_OF || token->kind == TOKEN_SETTING || token->kind == TOKEN_TEXT ||
            token->kind == TOKEN_NOT_EQUAL || token_declares(token))
            return false;
    }
    return !mentions(run, KINDS "|" BOUNDS);
}

static void leave_out(Transcript *transcript, TokenLine sentence)
{
    Span span = run_span(line_run(sentence));
    transcript_remark(transcript, span,
                      arena_printf(transcript->arena, _("“%s” is no part of the problem, and is left out"),
                                   text_quote(transcript->arena, transcript->text, span)));
    drop_tokens(sentence.first, sentence.end);
}

static bool asks_for_fit(TokenLine line)
{
    bool has_cue = false;
    for (const Token *token = line.first; token < line.end; token++) {
        if (token == line.first && (token->keyword == KEYWORD_FIT && !token_is_infix(token + 1)))
            return true;
        has_cue = has_cue || token->keyword == KEYWORD_FIT ||
                  token_is_one_of(token, " squares squared kvadratmetoden kvadratmening minstakvadratmetoden "
                                         "minstakvadratmening fits anpassas ");
    }
    return has_cue && count_words(line_run(line)) > 2;
}

/* Returns the y of "… the model y = …" or "… y(t) = …", or NULL. */
static Token *start_of_model(Token *first)
{
    Token *name = first;
    while (name->kind != TOKEN_END && name->kind != TOKEN_SETTING && !token_is_relation(name))
        name++;
    if (name->kind != TOKEN_EQUAL || name - first < 2)
        return NULL;
    name -= name[-1].kind == TOKEN_CLOSE && name - first > 4 ? 4 : 1;
    const Token *last = name - 1;
    bool is_announced = token_is_one_of(last, model_words) || last->kind == TOKEN_FOR_ALL ||
                        last->kind == TOKEN_SUBJECT_TO || last->kind == TOKEN_COLON ||
                        last->kind == TOKEN_NEWLINE;
    return name->kind == TOKEN_WORD && is_announced ? name : NULL;
}

/* Any other word may ask for another fit, such as one with weights, and so is never passed over. */
static bool only_describes_fit(Run run)
{
    static const char words[] =
        " the an of to in by and that which so we want is are use using find determine estimate compute calculate "
        "best fits fitting least squares square squared sum residuals errors sense method linear nonlinear non "
        "straight regression minimize minimizes minimise minimises parameters coefficients constants following "
        "given below above table data measurements measured points values observations experimental set "
        "en ett den det de av till och som så att på använd bestäm finn beräkna skatta bäst anpassas rät räta linjär "
        "minsta kvadratmetoden kvadratmening minstakvadratmetoden minstakvadratmening kvadrat metoden mening hjälp "
        "parametrarna koefficienterna konstanterna följande givna nedan ovan tabell tabellen mätdata mätvärden "
        "mätvärdena punkter punkterna mätpunkterna värdena med ";
    for (const Token *token = run.first; token < run.end; token++) {
        bool is_listed = token > run.first && token_is_one_of(token - 1, " parameters parametrarna ");
        if (token_is_plain_word(token) && !is_listed && !token_is_one_of(token, words) &&
            !token_is_one_of(token, model_words))
            return false;
        if (token->kind == TOKEN_NUMBER && token > run.first)
            return false;
    }
    return is_prose(run);
}

/* "Fit a straight line to the data" does not name its unknowns, so the fix does. */
static void ask_for_model(Transcript *transcript, TokenLine line)
{
    const Token *open = run_find(line_run(line), TOKEN_OPEN);
    Run sentence = {line.first, open ? open : line.end};
    if (run_has_relation(line_run(line)) || !only_describes_fit(sentence))
        return;
    for (const Token *word = sentence.first; word < sentence.end; word++)
        if (token_is_one_of(word, " line linje linjen "))
            transcript->refusal =
                (Remark){.span = word->span,
                         .text = _("write the line with the names of the columns, as in y = kx + m"),
                         .fix = {.span = {word->span.end, word->span.end},
                                 .replacement = arena_printf(transcript->arena, " y = kx + m"),
                                 .label = arena_printf(transcript->arena, _("Write “%s”"), "y = kx + m")}};
}

void read_fit_sentence(Transcript *transcript)
{
    TokenLine line = first_whole_line(transcript);
    for (; line.first && !(line_is_mathematics(line) && asks_for_fit(line)); line = next_whole_line(line))
        if (token_is_min_or_max(line.first) && !token_is_relation(line.first + 1))
            return;
    Token *model = line.first ? start_of_model(line.first) : NULL;
    bool is_sentence = model && only_describes_fit((Run){line.first, model});
    if (line.first && !model)
        ask_for_model(transcript, line);
    if (!line.first || !(is_sentence || line.first->keyword == KEYWORD_FIT))
        return;
    int start = line.first->span.start, model_start = is_sentence ? model->span.start : start;
    if (!take_table_as_data(transcript))
        return;
    /* The table may have stood above, and then the tokens have moved. */
    Token *first = (Token *)transcript->tokens->data;
    while (first->kind != TOKEN_END && first->span.start < start)
        first++;
    for (model = first; model->kind != TOKEN_END && model->span.start < model_start;)
        model++;
    if (first->kind != TOKEN_WORD && first->kind != TOKEN_OPEN && first->kind != TOKEN_NUMBER)
        return;
    *first = (Token){.kind = TOKEN_WORD,
                     .keyword = KEYWORD_FIT,
                     .span = first->span,
                     .text = "fit",
                     .swedish = first->swedish};
    drop_tokens(first + 1, model);
    line = whole_line(model);
    line.end -= line.end[-1].kind == TOKEN_COLON;
    drop_tokens(line.end, whole_line(model).end);
    for (Token *word = model + 1; word < line.end; word++)
        if (token_is_one_of(word, " to using by till fits anpassas ") && word->spaced &&
            !token_is_infix(word - 1) && only_describes_fit((Run){word, line.end}))
            drop_tokens(word, line.end);
    for (line = first_whole_line(transcript); line.first; line = next_whole_line(line))
        if (line.first != first && line_is_mathematics(line) && count_words(line_run(line)) > 1 &&
            only_describes_fit(line_run(line)))
            drop_tokens(line.first, line.end);
    transcript_settle(transcript);
}

/* Returns the point or the number of "starting from the point x⁽⁰⁾ = (1, 2)", or an empty run. */
static TokenLine point_after(Token *word, const Token *end)
{
    Token *token = word + 1;
    while (token_is_one_of(token, " from at in with the point guess value i från med punkten punkt ") ||
           token->kind == TOKEN_COLON ||
           (token->kind == TOKEN_SUBJECT_TO && strstr(" with med ", token->text)))
        token++;
    if (token == word + 1 &&
        !token_is_one_of(word, " startpunkt startpunkten startgissning startgissningen "))
        return (TokenLine){0};
    enum { LONGEST_NAME = 8 };
    const Token *sign = run_find((Run){token, MIN(end, token + LONGEST_NAME)}, TOKEN_EQUAL);
    if (sign && token->kind == TOKEN_WORD && *token->text == 'x' && count_words((Run){token, sign}) == 0 &&
        (token_closing(sign + 1) || sign + 2 == end))
        token += sign + 1 - token;
    Token *close = token->kind == TOKEN_NUMBER && token + 1 == end ? token : closing_bracket(token);
    return close && close < end && !run_has_relation((Run){token, close}) ? (TokenLine){token, close + 1}
                                                                          : (TokenLine){0};
}

static bool read_start_in(Transcript *transcript, TokenLine line, Token *word)
{
    TokenLine point = point_after(word, line.end);
    if (!point.first)
        return false;
    Token *rest = point.end;
    if (rest->kind == TOKEN_CARET && rest + 1 < line.end)
        rest = closing_bracket(rest + 1) ? closing_bracket(rest + 1) + 1 : rest + 2;
    if (rest < line.end && rest->kind == TOKEN_COMMA && token_is_min_or_max(rest + 1)) {
        rest->kind = TOKEN_NEWLINE;
        line.end = rest;
    }
    if (rest > line.end || !is_prose((Run){rest, line.end}) ||
        run_find((Run){rest, line.end}, TOKEN_SUBJECT_TO))
        return false;
    Token *first = word;
    while (first > line.first && (first[-1].kind == TOKEN_COMMA || first[-1].kind == TOKEN_SUBJECT_TO ||
                                  token_is_one_of(first - 1, " the from use using with med använd ")))
        first--;
    Span last = line.end[-1].span;
    if (first > line.first)
        transcript_insert_mark(transcript, first, TOKEN_NEWLINE);
    *first = (Token){
        .kind = TOKEN_SETTING, .key = SETTING_START, .span = span_join(first->span, word->span), .text = ""};
    drop_tokens(first + 1, point.first);
    if (count_words((Run){rest, line.end}) > 0)
        leave_out(transcript, (TokenLine){rest, line.end});
    drop_tokens(point.end, line.end);
    if (point.end < line.end) /* The setting reaches to the end of its sentence. */
        *point.end = (Token){.kind = TOKEN_DOT, .span = last, .text = ""};
    return true;
}

/* A variable named `start` occurs more than once. */
static bool occurs_once(const Transcript *transcript, const Token *word)
{
    for (const Token *token = (const Token *)transcript->tokens->data; token->kind != TOKEN_END; token++)
        if (token != word && token_is_word(token, word->text))
            return false;
    return true;
}

void read_start_phrase(Transcript *transcript)
{
    static const char words[] =
        " start starting initial starta börja utgå startpunkt startpunkten startgissning startgissningen ";
    for (TokenLine line = first_whole_line(transcript); line.first; line = next_whole_line(line))
        for (Token *word = line.first; line_is_mathematics(line) && word < line.end; word++)
            if (token_is_one_of(word, words)) {
                if (!occurs_once(transcript, word))
                    return;
                if (!read_start_in(transcript, line, word))
                    continue;
                transcript_settle(transcript);
                return;
            }
}

static bool is_question(TokenLine line)
{
    const Token *verb = line.first + (line.first->kind == TOKEN_OPEN);
    verb = verb + 1 < line.end && (verb[1].kind == TOKEN_CLOSE || verb[1].kind == TOKEN_DOT) ? verb + 2
                                                                                             : line.first;
    if (!token_is_one_of(verb, question_words) || count_words((Run){verb, line.end}) < 2)
        return false;
    /* A name and a number may state a condition in words. */
    bool has_name = false, has_number = false;
    for (const Token *token = verb; token < line.end; token++) {
        if (token->kind == TOKEN_SUBJECT_TO && !strstr(" with med om ", token->text))
            return false;
        has_name = has_name || (token->kind == TOKEN_WORD && !token_is_plain_word(token) &&
                                !token_is_one_of(token, " a i "));
        has_number = has_number || token->kind == TOKEN_NUMBER;
        token = token_closing(token) ? token_closing(token) : token;
    }
    return !(has_name && has_number) && is_prose((Run){verb, line.end});
}

/* Whether it is "using steepest descent" or "med Newtons metod", after a formula. */
static bool names_method(TokenLine rest)
{
    return (token_is_one_of(rest.first, " using by via med genom ") ||
            (rest.first->kind == TOKEN_SUBJECT_TO && g_str_equal(rest.first->text, "with"))) &&
           rest.first->spaced && (token_ends_operand(rest.first - 1) || rest.first[-1].kind == TOKEN_COMMA) &&
           is_prose(line_run(rest)) &&
           mentions(line_run(rest), "meth?od|algorit|descent|search|sökning|lagrange|simplex|kkt|newton");
}

static bool ends_sentence(const Token *token)
{
    return token->kind == TOKEN_DOT || (token->kind == TOKEN_NUMBER && g_str_has_suffix(token->text, "."));
}

void remove_questions(Transcript *transcript)
{
    enum { LONGEST_PARAGRAPH = 400 };
    bool follows_goal = false, goes_on = false;
    guint first_remark = transcript->remarks->len;
    for (TokenLine line = first_whole_line(transcript); line.first; line = next_whole_line(line)) {
        follows_goal = follows_goal || token_is_min_or_max(line.first);
        TokenLine sentence = line;
        bool continues = goes_on && line.first->kind == TOKEN_WORD && count_words(line_run(line)) > 0 &&
                         line.end[-1].kind == TOKEN_DOT && is_prose(line_run(line));
        goes_on = false;
        if (!follows_goal || !line_is_mathematics(line) || line.end - line.first > LONGEST_PARAGRAPH)
            continue;
        while (
            !continues && sentence.first < line.end &&
            !((sentence.first == line.first || ends_sentence(sentence.first - 1)) && is_question(sentence)) &&
            !(sentence.first > line.first && names_method(sentence)))
            sentence.first++;
        if (sentence.first == line.end)
            continue;
        goes_on = line.end[-1].kind == TOKEN_WORD;
        leave_out(transcript, sentence);
    }
    /* One note tells of them all, so that it crowds out no other. */
    if (transcript->remarks->len > first_remark + 1) {
        Span span = g_array_index(transcript->remarks, Remark, first_remark).span;
        g_array_set_size(transcript->remarks, first_remark);
        transcript_remark(transcript, span,
                          arena_printf(transcript->arena, _("“%s” and the questions after it are left out"),
                                       text_quote(transcript->arena, transcript->text, span)));
    }
    transcript_settle(transcript);
}

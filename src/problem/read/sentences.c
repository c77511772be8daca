#include "problem/read/sentences.h"

#include "base/i18n.h"
#include "problem/read/bare_tables.h"
#include "problem/read/prose.h"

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
    bool is_announced =
        token_is_one_of(last, model_words) ||
        token_is_one_of(
            last, " squares sense kvadratmetoden kvadratmening minstakvadratmetoden minstakvadratmening ") ||
        last->kind == TOKEN_FOR_ALL || last->kind == TOKEN_SUBJECT_TO || last->kind == TOKEN_COLON ||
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

/* Whether it is "in the least squares sense" or "med minsta kvadratmetoden", and then only words of a fit. */
static bool names_least_squares(Run rest)
{
    return (rest.first->kind == TOKEN_SUBJECT_TO ||
            token_is_one_of(rest.first, " in with via i med enligt genom ")) &&
           mentions(
               rest,
               "^(in|with|via|i|med|enligt|genom) (the |a |hjälp av )?((sense|method) of |(non)?linear )?"
               "(least\\W+squar|minsta\\W*kvadrat)") &&
           only_describes_fit((Run){rest.first + 1, rest.end});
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
    for (Token *word = model + 1; word < line.end; word++) {
        Run rest = {word, line.end};
        bool follows_comma = word[-1].kind == TOKEN_COMMA;
        if (word->spaced && (follows_comma || !token_is_infix(word - 1)) &&
            (token_is_one_of(word, " to using by till fits anpassas ") ? only_describes_fit(rest)
                                                                       : names_least_squares(rest))) {
            drop_tokens(word - follows_comma, line.end);
            break;
        }
    }
    for (line = first_whole_line(transcript); line.first; line = next_whole_line(line))
        if (line.first != first && line_is_mathematics(line) && count_words(line_run(line)) > 1 &&
            only_describes_fit(line_run(line)))
            drop_tokens(line.first, line.end);
    transcript_settle(transcript);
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

void remark_on_named_method(Transcript *transcript)
{
    /* A name that holds another comes before it. */
    static const struct {
        const char *pattern, *id;
    } methods[] = {
        {"frank\\W+wolfe", "frank-wolfe"},
        {"zoutendijk", "zoutendijk"},
        {"steepest\\W+(de|a)scent|gradient\\W+descent|brantaste\\W+lutning", "steepest-descent"},
        {"conjugate\\W+gradient|konjugerade\\W+gradient", "conjugate-gradient"},
        {"gradient\\W*proje[ck]tion", "gradient-projection"},
        {"gauss\\W+newton", "gauss-newton"},
        {"(quasi|kvasi)\\W*newton|\\bbfgs\\b", "quasi-newton"},
        {"newton\\W+raphson", "newton-raphson"},
        {"newton\\W*s?\\W*meth?od", "newton"},
        {"duala?\\W+simplex", "dual-simplex"},
        {"simplex\\W*(meth?od|algorit)", "simplex"},
        {"branch\\W+and\\W+bound|trädsökning|land\\W+doig", "branch-and-bound"},
        {"cutting\\W+plane|gomory|plansnittning", "cutting-planes"},
        {"active\\W+set\\W+method", "active-set"},
        {"interior\\W+point\\W+method|inre\\W*punktsmetod", "interior-point"},
        {"penalty\\W+(function\\W+)?method|straff(funktions)?metod", "penalty"},
        {"barrier\\W+(function\\W+)?method|barriär(funktions)?metod", "barrier"},
        {"subgradient\\W*(meth?od|optim)", "subgradient"},
    };
    const Token *tokens = (const Token *)transcript->tokens->data;
    for (const Token *token = tokens; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_SETTING && token->key == SETTING_METHOD)
            return;
    enum { MAX_SENTENCES = 40 };
    int sentences = 0;
    for (TokenLine line = first_whole_line(transcript); line.first; line = next_whole_line(line)) {
        if (!line_is_mathematics(line) || count_words(line_run(line)) < 2 || ++sentences > MAX_SENTENCES)
            continue;
        if (!mentions(line_run(line),
                      "meth?od|algorit|wolfe|zouten|scent|lutning|gradient|newton|bfgs|simplex|"
                      "branch|trädsök|doig|cutting|gomory|plansnitt"))
            continue;
        for (size_t k = 0; k < G_N_ELEMENTS(methods); k++) {
            if (!mentions(line_run(line), methods[k].pattern))
                continue;
            Arena *arena = transcript->arena;
            const char *setting = arena_printf(arena, _("method: %s"), methods[k].id);
            int end = (int)strlen(transcript->text);
            transcript_remark(transcript, run_span(line_run(line)),
                              arena_printf(arena, _("a sentence chooses no method; “%s” does"), setting))
                ->fix = (Fix){.span = {end, end},
                              .replacement = arena_printf(
                                  arena, "%s%s\n", transcript->text[end - 1] == '\n' ? "" : "\n", setting),
                              .label = arena_printf(arena, _("Write “%s”"), setting)};
            return;
        }
    }
}

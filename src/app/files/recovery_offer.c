#include "app/files/recovery_offer.h"

#include "app/dialogs/dialog.h"
#include "base/i18n.h"

typedef struct {
    Document *document; /* The window owns these two, and the dialog holds the window. */
    Autosave *autosave;
    Recovery *recovery; /* It is NULL once the question is answered. */
    char *text;
    Origin origin;
} Offer;

static void offer_free(void *data, GClosure *unused)
{
    Offer *offer = data;
    g_clear_pointer(&offer->recovery, recovery_free);
    origin_clear(&offer->origin);
    g_free(offer->text);
    g_free(offer);
}

static void answer(Offer *offer, const char *response)
{
    Document *document = offer->document;
    if (!offer->recovery)
        return;
    if (g_str_equal(response, "recover")) {
        /* With the copy's own checksum, a save asks first if the file has changed since the copy was made. */
        g_autofree char *saved = g_strdup(document->saved_text);
        workspace_edit_file(document->workspace, g_steal_pointer(&offer->text));
        document_mark_saved(document, saved, &offer->origin);
        autosave_take_over(offer->autosave, g_steal_pointer(&offer->recovery));
        return;
    }
    if (g_str_equal(response, "discard"))
        recovery_discard(offer->recovery);
    g_clear_pointer(&offer->recovery, recovery_free);
}

void recovery_offer(GtkWindow *window, Document *document, Autosave *autosave)
{
    if (!document->origin.path)
        return;
    Offer *offer = g_new(Offer, 1);
    *offer = (Offer){.document = document, .autosave = autosave};
    offer->recovery = recovery_adopt(document->origin.path, &offer->text, &offer->origin);
    bool is_saved = offer->recovery && g_strcmp0(offer->text, document->saved_text) == 0;
    if (is_saved)
        recovery_discard(offer->recovery);
    if (!offer->recovery || is_saved) {
        offer_free(offer, NULL);
        return;
    }
    g_autofree char *heading =
        g_strdup_printf(_("Recover the unsaved changes to “%s”?"), document->origin.name);
    AdwMessageDialog *dialog = message_dialog_new(
        window, heading,
        g_strcmp0(offer->origin.checksum, document->origin.checksum) == 0
            ? _("Optiskop was closed before they were saved.")
            : _("Optiskop was closed before they were saved, and the file has been changed since."));
    adw_message_dialog_add_responses(dialog, "close", _("Not Now"), "discard", _("Discard"), "recover",
                                     _("Recover"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "recover", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "recover");
    g_signal_connect_data(dialog, "response", G_CALLBACK(answer), offer, offer_free, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

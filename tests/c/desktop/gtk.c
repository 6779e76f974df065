/* gtk FILE: shows a text in a label of GTK 3 or 4, and writes the pixels to standard output. */

#include <gtk/gtk.h>
#include <stdio.h>

enum { WIDTH = 700 };

int main(int count, char **arguments) {
    char *text;
    int height;
    if (count != 2 || !g_file_get_contents(arguments[1], &text, NULL, NULL))
        return 2;
#if GTK_MAJOR_VERSION == 3
    gtk_init(NULL, NULL);
    GtkWidget *label = gtk_label_new(text);
    GtkWidget *window = gtk_offscreen_window_new();
    gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
    gtk_label_set_max_width_chars(GTK_LABEL(label), 80);
    gtk_container_add(GTK_CONTAINER(window), label);
    gtk_widget_show_all(window);
    gtk_widget_get_preferred_height_for_width(label, WIDTH, &height, NULL);
#else
    gtk_init();
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_wrap(GTK_LABEL(label), TRUE);
    gtk_widget_measure(label, GTK_ORIENTATION_VERTICAL, WIDTH, &height, NULL, NULL, NULL);
#endif
    cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_A8, WIDTH, height);
#if GTK_MAJOR_VERSION == 3
    gtk_widget_size_allocate(label, &(GtkAllocation) {0, 0, WIDTH, height});
    gtk_widget_draw(label, cairo_create(picture));
#else
    GtkSnapshot *snapshot = gtk_snapshot_new();
    gtk_widget_allocate(label, WIDTH, height, -1, NULL);
    GTK_WIDGET_GET_CLASS(label)->snapshot(label, snapshot);
    gsk_render_node_draw(gtk_snapshot_free_to_node(snapshot), cairo_create(picture));
#endif
    cairo_surface_flush(picture);
    fwrite(cairo_image_surface_get_data(picture), cairo_image_surface_get_stride(picture), height, stdout);
}

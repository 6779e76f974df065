/* programs LIBRARY FONT TEXT WEIGHT plain|styled|vertical
 *
 * Lays out each line of the text once, and prints its digest. With AKSARA_TIMED set, it prints the
 * seconds that they all took instead. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "programs.h"

void digest_bytes(Digest *digest, const void *bytes, size_t size) {
    for (const unsigned char *byte = bytes; size--; byte++)
        digest->hash = (digest->hash ^ *byte) * 0x100000001B3u + 1;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argument_count, char **arguments) {
    const Library *const libraries[] = {&pango, &raqm, &libass, &sdl_ttf, NULL}, *const *library = libraries;
    FILE *text = argument_count == 6 ? fopen(arguments[3], "r") : NULL;
    while (text && *library && strcmp((*library)->name, arguments[1]) != 0)
        library++;
    if (!text || !*library)
        return 2;

    char **paragraphs = NULL, *line = NULL;
    unsigned count = 0;
    for (size_t room = 0; getline(&line, &room, text) > 0; line = NULL) {
        line[strcspn(line, "\n")] = 0;
        paragraphs = realloc(paragraphs, ++count * sizeof *paragraphs);
        paragraphs[count - 1] = line;
    }
    Setup setup = {arguments[2], atoi(arguments[4]), arguments[5][0] == 's', arguments[5][0] == 'v'};
    (*library)->open(&setup, paragraphs, count);
    if (getenv("AKSARA_TIMED")) {
        double start = now();
        for (unsigned index = 0; index < count; index++)
            (*library)->lay_out(index, paragraphs[index], NULL);
        printf("%.9f\n", now() - start);
        return 0;
    }
    for (unsigned index = 0; index < count; index++) {
        Digest digest = {0};
        (*library)->lay_out(index, paragraphs[index], &digest);
        printf("%u %016llx\n", digest.count, (unsigned long long) digest.hash);
    }
}

/* exercise FIRST_SEED ROUNDS [FONT TEXT]...: prints the transcript of some rounds. */

#include "exercise.h"

int main(int count, char **arguments) {
    if (count < 5)
        return 2;
    unsigned first = atoi(arguments[1]), rounds = atoi(arguments[2]), fonts = (count - 3) / 2;
    transcript = stdout;
    for (unsigned seed = first; seed - first < rounds; seed++) {
        char **pair = arguments + 3 + 2 * (seed % fonts);
        hb_blob_t *file = hb_blob_create_from_file(pair[0]);
        Sample sample = {.path = pair[0], .text = pair[1]};
        sample.bytes = hb_blob_get_data(file, &sample.length);
        say("\nround %u %s", seed, sample.path);
        choose_by_seed(seed);
        play_round(&sample, 80);
        hb_blob_destroy(file);
    }
    say("\n");
}

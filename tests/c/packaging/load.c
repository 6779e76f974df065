/* load LIBRARY SUBSETTER: loads the two in turn, and makes an input for subsetting. */

#include <dlfcn.h>
#include <stdio.h>

int main(int count, char **arguments) {
    void *subsetter = count == 3 && dlopen(arguments[1], RTLD_NOW) ? dlopen(arguments[2], RTLD_NOW) : NULL;
    if (!subsetter)
        return fprintf(stderr, "%s\n", dlerror()), 1;
    void *(*create)(void) = (void *(*)(void)) dlsym(subsetter, "hb_subset_input_create_or_fail");
    return create() == NULL;
}

#ifndef CONTRACTS_H
#define CONTRACTS_H

#include <aksara.h>
#include <assert.h>
#include <hb.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) ((unsigned) (sizeof(array) / sizeof *(array)))

/* main.c */
aks_buffer_t *make_buffer(const char *text);
/* Asserts that the font shapes a fixed text as HarfBuzz shapes it in DejaVu Sans. */
void check_glyphs(aks_font_t *font);

/* Each takes the path of DejaVu Sans. */
void check_tables(const char *path);
void check_queries(const char *path);
void check_freetype(const char *path);

#endif

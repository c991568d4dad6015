/* Algorithm 1 in C, speaking rocover's JSON Lines protocol.
 *
 *     cc -O2 -o set_cover examples/set_cover.c -lm
 *     rocover conform --command ./set_cover --problem set-cover
 *
 * The messages are regular enough to need no JSON library: find a key, then read numbers.
 */
#define _POSIX_C_SOURCE 200809L
#define _XOPEN_SOURCE 700
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int m, omd, doubling;
static double est, eta, *c, *x;
static char *holds, *owned; /* holds[e * m + i] says that set i holds element e */

static void *grown(void *old, size_t count, size_t size) {
    void *block = realloc(old, count * size + 1);
    if (!block) perror("set_cover"), exit(1);
    return block;
}

/* Where the value of a quoted key starts. */
static char *value(char *line, const char *key) {
    char *at = strstr(line, key);
    if (!at) fprintf(stderr, "no %s in the message; is this set cover?\n", key), exit(1);
    return at + strlen(key) + strspn(at + strlen(key), ": ");
}

/* Reads the next number of a list, or returns 0 at its closing bracket. */
static int next(char **at, double *number) {
    *at += strspn(*at, "[, ");
    if (**at == ']') return 0;
    *number = strtod(*at, at);
    return 1;
}

/* x_i = min(cap_i, theta * x_i) with the largest theta <= 1 that keeps the sum at most 1. */
static void project(void) {
    double theta = 0;
    for (;;) {
        double left = 1, uncapped = 0;
        for (int i = 0; i < m; i++) {
            if (theta * x[i] > c[i] / est) left -= c[i] / est;
            else uncapped += x[i];
        }
        double larger = left < uncapped ? left / uncapped : 1;
        if (larger <= theta) break;
        theta = larger;
    }
    for (int i = 0; i < m; i++) x[i] = fmin(c[i] / est, theta * x[i]);
}

static void restart(void) {
    int d = 0;
    for (int i = 0; i < m; i++) d += c[i] > 0;
    for (int i = 0; i < m; i++) x[i] = c[i] > 0 && est > 0 ? 1.0 / d : 0;
    if (est > 0) project();
}

static void start(char *line) {
    double number;
    char *at = value(line, "\"costs\"");
    for (m = 0; next(&at, &number); c[m++] = number) c = grown(c, m + 1, sizeof *c);
    at = value(line, "\"elements\"") + 1;
    for (size_t e = 0; *at != ']'; e++, at++) {
        holds = grown(holds, e + 1, m);
        memset(holds + e * m, 0, m);
        while (next(&at, &number)) holds[e * m + (int)number] = 1;
    }
    x = grown(x, m, sizeof *x), owned = grown(owned, m, 1);
    omd = value(line, "\"learner\"")[1] == 'o';
    eta = strstr(line, "\"eta\"") ? atof(value(line, "\"eta\"")) : 0.5;
    doubling = *value(line, "\"est\"") == 'n';
    est = doubling ? INFINITY : atof(value(line, "\"est\""));
    for (int i = 0; i < m; i++) {
        owned[i] = c[i] == 0;
        if (doubling) est = fmin(est, c[i]);
    }
    srand48(atol(value(line, "\"seed\"")));
    restart();
}

static double weight(int i) { return c[i] > 0 ? x[i] * est / c[i] : 0; }

static void arrive(char *line) {
    int e = atoi(value(line, "\"element\"")), best = -1, covered = 0;
    char *row = holds + (size_t)e * m, *at = value(line, "\"uniforms\"");
    if (doubling) {
        double optimum = atof(value(line, "\"optimum\"")), old = est;
        if (est == 0) est = optimum;
        while (est < optimum) est *= 2;
        if (est != old) restart();
    }

    double coverage = 0;
    for (int i = 0; i < m; i++)
        if (row[i]) {
            covered |= owned[i], coverage += weight(i);
            if (best < 0 || c[i] < c[best]) best = i;
        }
    double kappa = covered ? 0 : c[best], cost = kappa;
    printf("{\"element\": %d, \"kappa\": %.17g, \"weights\": [", e, kappa);
    for (int i = 0; i < m; i++) printf("%s%.17g", i ? ", " : "", weight(i));

    printf("], \"backup\": {");
    if (!covered) printf("\"%d\": 1", best), owned[best] = 1;

    printf("}, \"sampled\": {");
    for (int i = 0, draws = 0, own_coins = *at == 'n'; !covered && i < m; i++) {
        double u = drand48();
        if (!own_coins) next(&at, &u);
        if (u < kappa * weight(i) / est) {
            printf("%s\"%d\": 1", draws++ ? ", " : "", i);
            if (!owned[i]) cost += c[i], owned[i] = 1;
        }
    }
    printf("}, \"cost\": %.17g}\n", cost);
    fflush(stdout);

    if (covered || coverage >= 1) return;
    for (int i = 0; i < m; i++)
        if (row[i]) x[i] *= omd ? exp(eta * kappa / c[i]) : 1 + eta * kappa / c[i];
    project();
}

int main(void) {
    char *line = NULL;
    size_t size = 0;
    while (getline(&line, &size, stdin) > 0) {
        if (value(line, "\"type\"")[1] == 's') start(line);
        else arrive(line);
    }
    free(line);
    return 0;
}

/* The plain table loop that nerode is measured against: turing_loop 1RB1LB_1LA1RZ prints the steps
 * of that two-symbol machine. Its tape is fixed, and it checks no bounds and no limit. */
#include <stdio.h>
#include <string.h>

enum { HALT = 'Z' - 'A', SYMBOLS = 2, TAPE_SIZE = 1 << 16, GROUP_SIZE = 3 * SYMBOLS + 1 };

typedef struct {
    unsigned char write, next;
    signed char shift;
} Move;

int main(int argc, char **argv)
{
    static Move table[HALT][SYMBOLS];
    static unsigned char tape[TAPE_SIZE];
    if (argc != 2)
        return 2;
    for (size_t state = 0; state < HALT && state * GROUP_SIZE < strlen(argv[1]); state++) {
        for (size_t symbol = 0; symbol < SYMBOLS; symbol++) {
            const char *move = argv[1] + state * GROUP_SIZE + 3 * symbol;
            table[state][symbol] = (Move){(unsigned char)(move[0] - '0'),
                                          (unsigned char)(move[2] - 'A'), move[1] == 'L' ? -1 : 1};
        }
    }

    unsigned char *head = tape + TAPE_SIZE / 2;
    unsigned long steps = 0;
    for (unsigned state = 0; state != HALT; steps++) {
        const Move move = table[state][*head];
        *head = move.write;
        head += move.shift;
        state = move.next;
    }
    printf("steps: %lu\n", steps);
    return 0;
}

pragma circom 2.2.0;

// A slot either publishes `hash`, or publishes 0 and holds no value.
template Slot() {
    signal input published;
    signal input hash;
    signal input value;
    signal output filled;

    filled <-- published != 0;
    filled * (filled - 1) === 0;
    published === filled * hash;
    (1 - filled) * value === 0;
}

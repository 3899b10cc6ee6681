module consumer {
    requires io.enball.io;
}

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Fails if a class names a class, method or field that an older JDK or Spark lacks, whether or not a test reaches it. The
 * arguments are that JDK's home, Spark's class path, and the folders of classes to check.
 */
final class Linkage {
    private static final List<String> CHECKED = List.of("java/", "javax/", "jdk/", "org/apache/spark/", "io/enball/");

    private final List<Path> roots = new ArrayList<>();
    private final Map<String, Optional<ClassModel>> classes = new HashMap<>();

    public static void main(String[] arguments) throws IOException {
        Linkage linkage = new Linkage();
        List<Path> folders = Stream.of(arguments).skip(2).map(Path::of).toList();
        linkage.roots.addAll(folders);
        Path modules = FileSystems.newFileSystem(URI.create("jrt:/"), Map.of("java.home", arguments[0]))
                .getPath("modules");
        try (Stream<Path> each = Files.list(modules)) {
            each.forEach(linkage.roots::add);
        }
        for (String jar : arguments[1].split(File.pathSeparator)) {
            if (jar.contains("spark-") || jar.contains("scala-library")) {
                linkage.roots.add(FileSystems.newFileSystem(Path.of(jar)).getPath("/"));
            }
        }
        Set<String> missing = new TreeSet<>();
        for (Path folder : folders) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.filter(file -> file.toString().endsWith(".class"))
                        .forEach(file -> linkage.check(parse(file), missing));
            }
        }
        missing.forEach(System.err::println);
        System.out.println(missing.isEmpty() ? "passed: every call links" : "FAILED: those calls do not link");
        System.exit(missing.isEmpty() ? 0 : 1);
    }

    private void check(ClassModel type, Set<String> missing) {
        String user = type.thisClass().asInternalName();
        for (PoolEntry entry : type.constantPool()) {
            if (entry instanceof ClassEntry named
                    && isChecked(named)
                    && find(named).isEmpty()) {
                missing.add(user + " names " + named.asInternalName());
            } else if (entry instanceof MemberRefEntry member
                    && isChecked(member.owner())
                    && !has(member.owner(), member)) {
                missing.add(user + " uses " + member.owner().asInternalName() + "." + member.name() + member.type());
            }
        }
    }

    private static boolean isChecked(ClassEntry type) {
        return CHECKED.stream().anyMatch(type.asInternalName()::startsWith);
    }

    /** A supertype from any other library is the same on every JDK, and may have the member. */
    private boolean has(ClassEntry owner, MemberRefEntry member) {
        ClassModel type = find(owner).orElse(null);
        if (type == null) {
            return !isChecked(owner);
        }
        // The methods of handles take any arguments.
        boolean anyType = owner.asInternalName().matches("java/lang/invoke/(Var|Method)Handle");
        return type.methods().stream()
                        .anyMatch(method -> method.methodName().equals(member.name())
                                && (anyType || method.methodType().equals(member.type())))
                || type.fields().stream().anyMatch(field -> field.fieldName().equals(member.name()))
                || Stream.concat(type.superclass().stream(), type.interfaces().stream())
                        .anyMatch(parent -> has(parent, member));
    }

    private Optional<ClassModel> find(ClassEntry type) {
        return classes.computeIfAbsent(
                type.asInternalName(),
                name -> roots.stream()
                        .map(root -> root.resolve(name + ".class"))
                        .filter(Files::exists)
                        .findFirst()
                        .map(Linkage::parse));
    }

    private static ClassModel parse(Path file) {
        try {
            return ClassFile.of().parse(file);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }
}

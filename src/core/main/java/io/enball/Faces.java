package io.enball;

import io.enball.internal.jobs.faces.Mesh;

/**
 * Triangles or segments between some vertices, for a cover that holds every point of them. It is an immutable view of the vertices, and owns
 * a copy of the corners. A face may have no area. On the Earth a face is flat in latitude and longitude, as in GeoJSON, unless it is {@link #alongGreatCircles()}.
 */
public final class Faces {
    private final Mesh mesh;

    Faces(Mesh mesh) {
        this.mesh = mesh;
    }

    /**
     * Triangle t has the vertices {@code corners[3 t]}, {@code corners[3 t + 1]} and {@code corners[3 t + 2]}.
     *
     * @throws IllegalArgumentException for a corner that is no vertex, or for vertices with radii
     */
    public static Faces triangles(BallSet vertices, int[] corners) {
        return new Faces(Mesh.checked(vertices.rows(), corners.clone(), 3));
    }

    /** Segment s joins the vertices {@code corners[2 s]} and {@code corners[2 s + 1]}. It throws as {@link #triangles} does. */
    public static Faces segments(BallSet vertices, int[] corners) {
        return new Faces(Mesh.checked(vertices.rows(), corners.clone(), 2));
    }

    /** The same faces, with each edge the short way over the globe, as a route's is. It changes nothing off the Earth. */
    public Faces alongGreatCircles() {
        return new Faces(mesh.alongGreatCircles());
    }

    Mesh mesh() {
        return mesh;
    }

    @Override
    public String toString() {
        return "Faces[" + mesh.count() + (mesh.each() == 3 ? " triangles" : " segments") + "]";
    }
}

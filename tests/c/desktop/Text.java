import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.TextLayout;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** Draws each line of a text in the font that the line names, and writes the pixels to standard output. */
public class Text {
    public static void main(String[] arguments) throws Exception {
        for (String line : Files.readAllLines(Path.of(arguments[0]))) {
            String[] fields = line.split("\t");
            Font font = Font.createFont(Font.TRUETYPE_FONT, new File(fields[0])).deriveFont(14f);
            BufferedImage picture = new BufferedImage(900, 40, BufferedImage.TYPE_BYTE_GRAY);
            Graphics2D graphics = picture.createGraphics();
            new TextLayout(fields[1], font, graphics.getFontRenderContext()).draw(graphics, 0, 26);
            System.out.write(((DataBufferByte) picture.getRaster().getDataBuffer()).getData());
        }
        System.out.flush();
    }
}
